<?xml version="1.0" encoding="UTF-8"?>
<!-- By itself, Jetty looks at a JSP file every four seconds at most. -->
<web-app version="3.1">
  <servlet>
    <servlet-name>jsp</servlet-name>
    <init-param>
      <param-name>modificationTestInterval</param-name>
      <param-value>0</param-value>
    </init-param>
  </servlet>
</web-app>
