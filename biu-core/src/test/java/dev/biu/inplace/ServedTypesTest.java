package dev.biu.inplace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import org.junit.jupiter.api.Test;

class ServedTypesTest extends AppTestCase {

    @Test
    void typeScriptAmongServedFilesIsChecked() {
        write("static/index.html", "<script type=module src=a.ts></script>", "static/a.ts", "document.title = 'a';");
        site.with(Option.TYPE_CHECK, true).build();

        write("static/a.ts", "document.title = 1;");

        assertThat(site.errors()).contains("static/a.ts:1:1", "not assignable");
    }
}
