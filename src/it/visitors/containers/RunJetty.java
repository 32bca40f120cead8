import java.net.InetSocketAddress;
import java.util.function.Supplier;
import org.eclipse.jetty.security.HashLoginService;
import org.eclipse.jetty.security.UserStore;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.security.Credential;

public class RunJetty {
    public static void main(String[] args) throws Exception {
        Server server = new Server(new InetSocketAddress("127.0.0.1", 0));
        UserStore users = new UserStore();
        users.addUser("ann", Credential.getCredential("secret"), new String[] {"staff"});
        HashLoginService login = new HashLoginService("shop");
        login.setUserStore(users);
        server.addBean(login);
        Object application = Class.forName("org.eclipse.jetty." + args[1] + ".webapp.WebAppContext")
                .getConstructor(String.class, String.class)
                .newInstance(args[0], "/shop");
        server.setHandler((Handler) (application instanceof Supplier<?> older ? older.get() : application));
        server.start();
        System.out.println("STARTED on port " + server.getURI().getPort());
        server.join();
    }
}
