<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "https://www.eclipse.org/jetty/configure_9_3.dtd">
<!-- Hands the server to biu's agent. This is Jetty's own means to call code, and works in a forked server too. -->
<Configure id="Server" class="org.eclipse.jetty.server.Server">
  <Call class="java.beans.Beans" name="instantiate">
    <Arg>
      <New class="java.net.URLClassLoader">
        <Arg><Array type="java.net.URL"><Item type="URL">AGENT_JAR</Item></Array></Arg>
      </New>
    </Arg>
    <Arg>dev.biu.agent.JettyAgent</Arg>
    <Call name="follow"><Arg><Ref refid="Server"/></Arg></Call>
  </Call>
</Configure>
