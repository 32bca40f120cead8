package dev.biu.dev;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class HotClassicScriptsTest extends HotTestCase {

    @Test
    void anEditOfOneWithImportsOrOfWhatItImportsReachesThePage() throws IOException {
        write("word.ts", "export const word = 'tea';");
        write("main.ts", "import { word } from './word';\nfunction show() { app.textContent = word + 1; }");
        write("index.html", PAGE.replace("type=\"module\" src=\"/MAIN\">", "src=/main.ts></script><script>show()"));
        visit("");
        shows("tea1", 1);

        edit("main.ts", "+ 1", "+ 2");
        tab.expect("app.textContent", "\"tea2\"");
        settle();

        edit("word.ts", "tea", "cup");
        tab.expect("app.textContent", "\"cup2\"");
    }
}
