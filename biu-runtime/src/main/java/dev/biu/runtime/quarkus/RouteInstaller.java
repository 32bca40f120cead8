package dev.biu.runtime.quarkus;

import dev.biu.runtime.FileList;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.ConfigProvider;

/** Adds the route. To Quarkus a singleton is a bean, and to the CDI of an application server it is not. */
@Singleton
public class RouteInstaller {
    /** Quarkus's static files have the order 10,000. */
    private static final int ORDER = 9_999;

    /** For Quarkus. */
    public RouteInstaller() {}

    /** Adds biu's route. */
    public void install(@Observes Router router) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        // With servlets, their security rules come after every route. The servlet filter serves there.
        if (loader.getResource("io/quarkus/undertow/runtime/UndertowDeploymentRecorder.class") == null) {
            FileList files = FileList.load(loader::getResources);
            if (!files.isEmpty()) {
                router.route()
                        .order(ORDER)
                        .handler(new StaticFilesRoute(files, loader, ConfigProvider.getConfig())::handle);
            }
        }
    }
}
