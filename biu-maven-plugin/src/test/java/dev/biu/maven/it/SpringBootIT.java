package dev.biu.maven.it;

import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SpringBootIT {

    private static final Path EXAMPLE = Built.example("spring-boot");
    private static final String STARTED = "Tomcat started on port (\\d+)";
    private static final String PROBE = "[document.querySelector('time').textContent,"
            + " getComputedStyle(document.querySelector('time')).color, document.images[0].naturalWidth > 0]";

    @Test
    void theJarServesANestedRouteUnderAContextPath() throws Exception {
        try (Program application = Program.java(
                        EXAMPLE.resolve("target/orders-1.jar"),
                        "--server.address=127.0.0.1",
                        "--server.port=0",
                        "--server.servlet.context-path=/shop");
                Tab tab = Browser.open("http://127.0.0.1:" + application.await(STARTED) + "/shop/orders/42")) {
            tab.expect(PROBE, "[\"5 hours ago\", \"rgb(63, 125, 88)\", true]");
        }
    }
}
