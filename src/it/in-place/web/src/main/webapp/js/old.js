// old
function greet(name) {
  return "Hello, " + name;
}
