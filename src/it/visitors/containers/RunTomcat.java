import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;

public class RunTomcat {
    public static void main(String[] args) throws Exception {
        Files.createDirectories(Path.of("base/webapps"));
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir("base");
        tomcat.setPort(0);
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        tomcat.addUser("ann", "secret");
        tomcat.addRole("ann", "staff");
        Context application = tomcat.addWebapp("/shop", args[0]);
        tomcat.start();
        System.out.println(application.getState() + " on port " + tomcat.getConnector().getLocalPort());
        tomcat.getServer().await();
    }
}
