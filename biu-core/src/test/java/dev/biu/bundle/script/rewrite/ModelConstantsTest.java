package dev.biu.bundle.script.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.source.text.Edited;
import org.junit.jupiter.api.Test;

class ModelConstantsTest {

    @Test
    void onlyTheConstantsThatAModelAssignsToBecomeVariables() {
        String code = """
                const form = reactive({}); const { open } = props; const other = form; const text = "const form";
                h(A, { "onUpdate:a": $event => form = $event, "onUpdate:b": $event => ((open) = $event) });
                """;

        assertThat(Edited.apply(code, ModelConstants.edits(code, false)))
                .startsWith(
                        "let   form = reactive({}); let   { open } = props; const other = form; const text = \"const form\";");
    }
}
