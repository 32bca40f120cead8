package dev.biu.maven.it;

import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import org.junit.jupiter.api.Test;

class ExampleVueIT {

    @Test
    void anOrderLoadsTheReceiptWithItsStyles() {
        try (Tab tab = Browser.open(Built.example("vue").resolve("target/dist"), "/tea/", "index.html")) {
            tab.expect("getComputedStyle(document.querySelector('h2')).color", "\"rgb(63, 125, 88)\"");
            tab.page().locator("button").first().click();
            tab.expect(
                    "[document.querySelector('output')].flatMap(o => [o.textContent, getComputedStyle(o).display])",
                    "[\"Sencha\", \"block\"]");
        }
    }
}
