// A comment.
var old = "old";
