package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.TestPackage;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An import that only looks like a package must not bring a stranger's code into the project. */
class GuessingTest extends BuildTestCase {
    @BeforeEach
    void publish() {
        registry.publish("src@1.0.0", "utils@1.0.0", "a@1.0.0")
                .publish(TestPackage.of("@s/wrong@1.0.0").needs("utils", "1"))
                .publish(TestPackage.of("theme@1.0.0")
                        .file("dist/x.js", "console.log('theme')")
                        .file("x.scss", ""));
    }

    @ParameterizedTest
    @CsvSource({
        "src/assets/x, src/assets/x.ts, ./assets/x",
        "src/typo/x, src/assets/x.ts, ./typo/x",
        "utils, src/utils/index.ts, ./utils"
    })
    void nothingIsInstalledOrRecordedForALocalName(String specifier, String file, String meant) {
        write(file, "");
        script("import '" + specifier + "';");

        assertThat(failure())
                .singleElement()
                .asString()
                .contains("src/main.ts:1:8", "Write \"" + meant + "\"", "paths");
        depends("json");
        failure();
        assertThat(registry.requests()).isEmpty();
        assertThat(project.resolve("package.json")).doesNotExist();
    }

    @Test
    void aFolderOfOverridesOrAWrapperDoesNotHideItsPackage() {
        write("src/theme/overrides.css", "");
        write("src/a.ts", "export { default } from 'a';");
        script("import 'theme/dist/x.js'; import a from './a'; console.log(a)");

        assertThat(bundle()).contains("theme", "a@1.0.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nothing", "package.json"})
    void aPackageThatDoesNotResolveItsImportLeavesNoTrace(String has) {
        if (!has.equals("nothing")) {
            write(has.equals("yarn.lock") ? has : "other", "");
            declare("'a': '1'");
            prepare();
        }
        script("import '@s/wrong/helpers/x';");
        Map<String, String> before = snapshot();

        assertThat(failure())
                .singleElement()
                .asString()
                .contains("src/main.ts:1:8", "@s/wrong offers no such module", "removed again");
        assertThat(snapshot()).isEqualTo(before);
    }

    @Test
    void aStylesheetThatItsPackageLacksLeavesNoTrace() {
        stylesheet("@use 'theme/misspelt';");
        Map<String, String> before = snapshot();

        assertThat(failure()).singleElement().asString().contains("theme/misspelt");
        assertThat(snapshot()).isEqualTo(before);
    }

    @Test
    void theRightGuessBesideAWrongOneStays() {
        script("import 'a';\nimport 'utils/nothing';");

        assertThat(failure()).singleElement().asString().contains("utils/nothing");
        assertThat(declared("package.json")).containsOnlyKeys("a");
        assertThat(installed()).containsExactly("a@1.0.0");
    }
}
