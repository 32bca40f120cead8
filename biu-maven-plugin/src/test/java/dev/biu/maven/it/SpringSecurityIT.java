package dev.biu.maven.it;

import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import org.junit.jupiter.api.Test;

class SpringSecurityIT {
    @Test
    void cleanRunServesTheSiteToAVisitor() throws Exception {
        try (Program application = Program.maven(Built.project("spring-security"), "clean", "spring-boot:run")) {
            String origin = "http://127.0.0.1:" + application.await("Tomcat started on port (\\d+)");
            try (Tab tab = Browser.open(origin + "/")) {
                tab.expect(Built.PROBE, Built.RAN_AND_STYLED);
                tab.expect("[...document.fonts].map(font => font.status)", "[\"loaded\"]");
                tab.expect("fetch(document.querySelector('[rel=icon]').href).then(reply => reply.status)", "200");
            }
        }
    }
}
