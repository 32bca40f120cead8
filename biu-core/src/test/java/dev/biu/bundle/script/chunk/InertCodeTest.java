package dev.biu.bundle.script.chunk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.bundle.script.chunk.InertCode.Origin;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Tokens;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InertCodeTest {
    private static boolean isInert(String code) {
        Tokens tokens = Lexer.lex(code.replace(" | ", "\n") + "\n", false);
        InertCode inert = new InertCode(tokens, InertCodeTest::origin);
        return Statement.split(tokens, Set.of()).stream().allMatch(inert::test);
    }

    private static Origin origin(String name) {
        if (name.startsWith("import_")) {
            return Origin.LIBRARY;
        }
        return switch (name) {
            case "a", "b", "f", "X", "Base" -> Origin.CONSTANT;
            case "other" -> Origin.VARIABLE;
            case "__name" -> Origin.HELPER;
            case "defineComponent2", "now" -> Origin.PACKAGE;
            default -> Origin.GLOBAL;
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "async function* f(a = g()) { g(); }",
                "var a = 1.5 * -2, b = `${a}px`; | var X = { a, [b]: !0, get c() { g(); }, *[Symbol.iterator]() {} };",
                "var a = { c: /x/g }; | var b = [{ ...a }, a.c, (c) => g(c), async function() {}, void 0];",
                "var X = class extends Base { a = g(); static b = [1]; static async *c() {} get d() {} #e; };",
                "var X = class extends import_react.default.Component { static { __name(this, \"X\"); } };",
                "function X() {} | __name(X, \"X\"); | X.displayName = \"X\";",
                "var X = (0, import_react2.forwardRef)((a) => g(a)); | X.propTypes = { a: import_prop_types.default.oneOf([1]).isRequired };",
                "var X = defineComponent2({ setup() {} }); | X.render = f;",
                "var X = ((a) => { a[a[\"A\"] = -1] = \"A\"; return a; })(X || {});",
                "var a = [new Map(), new Set([1]), Symbol(\"a\"), Object.freeze({}), String(new URL(\"./a\", import.meta.url))];"
            })
    void knownShapesAreInert(String code) {
        assertThat(isInert(code)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var X = class { static { f(this); } };",
                "var X = class { static a = f(); };",
                "var X = class { static a = other; };",
                "var X = class { [f()]() {} };",
                "var X = class { a = 1; [f()] = 2; };",
                "var X = class extends f() {};",
                "var X = class extends Base.inner {};",
                "var X = class extends other {};",
                "var X = class { static set displayName(a) {} };",
                "function X() {} | X.displayName = f();",
                "Base.displayName = \"X\";",
                "var X = Base; | X.displayName = \"X\";",
                "var a = { get c() {} }; | var b = a.c;",
                "var a = { get c() {} }; | var b = { ...a };",
                "var a = { set c(b) {} }; | a.c = 1;",
                "var a = { __proto__: Base }; | a.c = 1;",
                "var a = [...Base];",
                "var a = f`b`;",
                "var a = { toString: f }; | var b = `${a}`;",
                "var a = { valueOf: f }; | var b = a + 1;",
                "var a = { [Base]: 1 };",
                "var a = 1; | var b = a++;",
                "var a = 1; | var b = a ||= 2;",
                "var a = true ? () => 1 : f();",
                "var a = \"b\" in Base;",
                "var a = f?.();",
                "var { a = f() } = {};",
                "var a = await 1;",
                "var a = /* @__PURE__ */ f();",
                "var a = /* @__PURE__ */ now();",
                "var a = /* @__PURE__ */ new Date();",
                "var a = new Set(Base);",
                "var a = import_settings.default.locale;",
                "var a = window;",
                "var X = ((a) => { a[a[\"A\"] = f()] = \"A\"; return a; })(X || {});"
            })
    void allOthersAreRefused(String code) {
        assertThat(isInert(code)).isFalse();
    }
}
