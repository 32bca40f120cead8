// A comment that production drops.
var plain = "first";
