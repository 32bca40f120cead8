<?xml version="1.0" encoding="UTF-8"?>
<!-- The filter must be the outermost, so its installer runs before those of other libraries. -->
<web-fragment xmlns="http://java.sun.com/xml/ns/javaee" version="3.0" metadata-complete="true">
  <name>biu</name>
  <ordering>
    <before>
      <others/>
    </before>
  </ordering>
</web-fragment>
