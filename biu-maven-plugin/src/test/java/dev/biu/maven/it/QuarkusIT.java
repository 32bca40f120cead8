package dev.biu.maven.it;

import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import org.junit.jupiter.api.Test;

class QuarkusIT {

    @Test
    void quteCompiledAheadOfTimeHasTheBuiltNames() throws Exception {
        try (Program application =
                        Program.java(Built.project("quarkus").resolve("target/quarkus-app/quarkus-run.jar"));
                Tab tab = Browser.open(application.await("Listening on: (http://\\S+)") + "/orders/42")) {
            tab.expect(Built.PROBE, Built.RAN_AND_STYLED);
            tab.expect("document.title", "\"Order 42\"");
            CachingRecipe.verify("quarkus", tab, application.await("Listening on: (http://\\S+)") + "/print.css");
        }
    }
}
