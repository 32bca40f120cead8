// filtered
var module = "${project.artifactId}";
