package dev.biu.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.io.Json;
import dev.biu.syntax.Compacted.Refusal.Kind;
import dev.biu.syntax.css.StyleCompactor;
import dev.biu.syntax.js.ScriptCompactor;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the compactors against parsers that share nothing with them: acorn, and Chromium's own for CSS. */
class CompactingPropertyTest {

    private static final long SEED = Long.getLong("seed", 1);
    private static final int CASES = Integer.getInteger("cases", 8000);

    private static final String ACORN = "/META-INF/resources/_static/acorn/8.15.0/dist/acorn.js";

    private static final String SCRIPT_TREE = """
            (code) => {
              try {
                new Function(code); // acorn lets an operator follow an arrow function
                const tree = acorn.parse(code, { ecmaVersion: 'latest', allowReturnOutsideFunction: true });
                return JSON.stringify(tree, (key, value) => key === 'start' || key === 'end' || typeof value === 'bigint' ? undefined : value);
              } catch {
                return null;
              }
            }""";

    /** A condition may be given back as it was written, so it is judged by its result. */
    private static final String STYLE_TREE = """
            (code) => {
              const style = document.head.appendChild(Object.assign(document.createElement('style'), { textContent: code }));
              const tree = (rule) => rule instanceof CSSSupportsRule ? [CSS.supports(rule.conditionText), inner(rule)]
                : rule instanceof CSSMediaRule ? [[...rule.media].map((query) => matchMedia(query).matches), inner(rule)]
                : rule instanceof CSSStyleRule ? [rule.selectorText, rule.style.cssText, inner(rule)]
                : rule.cssText;
              const inner = (parent) => [...parent.cssRules].map(tree);
              const rules = inner(style.sheet);
              style.remove();
              return rules.length ? JSON.stringify(rules) : null;
            }""";

    private static final String COMPARE = """
            (json) => {
              const treeOf = %s, faults = [];
              let compared = 0;
              for (const [before, after, isBroken] of JSON.parse(json)) {
                const tree = treeOf(before);
                if (tree !== treeOf(after) || (isBroken && tree)) faults.push({ before, after, isBroken });
                if (tree && before !== after) compared++;
              }
              faults.sort((a, b) => a.before.length - b.before.length);
              return JSON.stringify({ compared, faults: faults.slice(0, 5).map((fault) => JSON.stringify(fault)) });
            }""";

    @TempDir
    Path site;

    @Test
    void aScriptKeepsItsTreeAndOnlyABrokenOneIsCalledSo() throws IOException {
        hold(RandomCode.scripts(SEED), ScriptCompactor::compact, SCRIPT_TREE, true);
    }

    /** A browser skips what is broken in a stylesheet, so it cannot say whether a refusal is right. */
    @Test
    void aStylesheetKeepsItsRules() throws IOException {
        hold(RandomCode.stylesheets(SEED), StyleCompactor::compact, STYLE_TREE, false);
    }

    private void hold(RandomCode generator, Function<String, Compacted> compactor, String treeOf, boolean judgesErrors)
            throws IOException {
        List<List<Object>> cases = new ArrayList<>();
        for (int i = 0; i < CASES; i++) {
            String code = generator.next();
            Compacted compacted = compactor.apply(code);
            cases.add(List.of(code, compacted.text(), judgesErrors && compacted.isRefusedAs(Kind.SYNTAX_ERROR)));
        }
        try (InputStream acorn = requireNonNull(getClass().getResourceAsStream(ACORN))) {
            Files.copy(acorn, site.resolve("acorn.js"));
        }
        Files.writeString(
                site.resolve("index.html"), "<!doctype html><meta charset=utf-8><script src=acorn.js></script>", UTF_8);
        try (Tab tab = Browser.open(site, "/", "/index.html")) {
            Object answer = tab.page().evaluate(COMPARE.formatted(treeOf), Json.write(cases, ""));
            Map<String, Object> result = Json.object(Json.parse(String.valueOf(answer)));

            assertThat(Json.strings(result.get("faults"))).isEmpty();
            assertThat(Double.parseDouble(String.valueOf(result.get("compared"))))
                    .isGreaterThan(CASES / 3.0);
        }
    }
}
