// Served as it is.
var old = 1;
