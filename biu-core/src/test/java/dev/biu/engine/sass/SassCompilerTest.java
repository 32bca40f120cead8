package dev.biu.engine.sass;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Diagnostic;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.engine.Engines;
import dev.biu.engine.Workspace;
import dev.biu.io.Json;
import dev.biu.packages.lookup.MissingImport;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SassCompilerTest {

    private Workspace site;
    private SassCompiler compiler;

    @BeforeEach
    void create(@TempDir Path directory) {
        site = new Workspace(directory);
    }

    @AfterEach
    void stop() {
        compiler.close();
        assertThat(Workspace.children("sass.snapshot")).isEmpty();
        assertThat(Workspace.children("LibSassMain")).isEmpty();
    }

    private void use(Options options) {
        if (compiler != null) {
            compiler.close();
        }
        compiler = SassCompiler.create(options, site, new Engines(options, site));
    }

    private SassResult compile(String scss) {
        return compile(site.write("src/site.scss", scss));
    }

    private SassResult compile(Path entry) {
        return compiler.compile(new SassRequest(entry, List.of(site.root.resolve("jars")), Map.of(), true, false));
    }

    private String css(String scss) {
        SassResult result = compile(scss);
        assertThat(result.succeeded()).as(site.show(result.diagnostics())).isTrue();
        return result.css().replaceAll("\\s", "");
    }

    /** What holds for both engines. */
    abstract class AnyEngine {

        abstract Options options();

        @BeforeEach
        void start() {
            use(options());
        }

        @Test
        void compilesPartialsOfBothSyntaxesAndMapsBackToThem() throws IOException {
            Path partial = site.write("src/my parts/_a.scss", "a { content: 'é😀'; background: url(x.png) }");
            Path indented = site.write("src/b/_index.sass", "$c: red\nb\n  color: $c\n");

            SassResult result = compile("@import 'my parts/a', 'b';");

            assertThat(result.css().replaceAll("\\s", "").replace('\'', '"'))
                    .isEqualTo("a{content:\"é😀\";background:url(x.png);}b{color:red;}");
            assertThat(result.loaded()).containsOnly(site.root.resolve("src/site.scss"), partial, indented);
            Map<String, Object> map = Json.object(Json.parse(result.sourceMap()));
            assertThat(Json.array(map.get("sources")))
                    .contains(partial.toUri().toString(), indented.toUri().toString())
                    .allMatch(source -> source.toString().startsWith("file:"));
            assertThat(map).doesNotContainKey("sourcesContent");
        }

        @Test
        void embedsSourcesOnRequest() throws IOException {
            Path entry = site.write("src/a.sass", "$size: 1px\na\n  top: $size\n");

            String map = compiler.compile(new SassRequest(entry, List.of(), Map.of(), true, true))
                    .sourceMap();

            assertThat(Json.object(Json.parse(map)).get("sourcesContent").toString())
                    .contains("$size: 1px");
        }

        @Test
        void anErrorNamesThePartialAndWhatWasRead() {
            Path partial = site.write("src/_part.scss", "p {\r\n  color: $missing;\r\n}");

            SassResult result = compile("@import 'part';");

            assertThat(site.show(result.diagnostics()))
                    .contains("src/_part.scss:2:10: Undefined variable", "2 |   color: $missing;");
            assertThat(result.succeeded()).isFalse();
            assertThat(result.loaded()).contains(partial);
            assertThat(css("a { top: 0 }")).isEqualTo("a{top:0;}");
        }

        @Test
        void findsPackagesInEveryForm() {
            site.write("node_modules/plain/scss/_x.scss", "a { top: 1px }");
            site.write("node_modules/field/package.json", "{\"style\": \"f.css\", \"main\": \"f.scss\"}");
            site.write("node_modules/field/f.css", "a { top: wrong }");
            site.write("node_modules/field/f.scss", "@import 'inner';");
            site.write("node_modules/field/node_modules/inner/_index.scss", "a { top: 2px }");
            site.write(
                    "node_modules/@s/exp/package.json",
                    "{\"exports\": {\".\": {\"import\": \"./i.js\", \"sass\": \"./s/_i.scss\"}, \"./t/*\": \"./s/*\"}}");
            site.write("node_modules/@s/exp/s/_i.scss", "a { top: 3px }");
            site.write("node_modules/@s/exp/s/_dark.scss", "a { top: 4px }");
            site.write("node_modules/both/index.scss", "a { top: wrong }");
            site.write("jars/both/index.scss", "a { top: 5px }");
            site.write("src/_root.scss", "a { top: 6px }");
            String scss = "@import '~plain/scss/x', 'field', 'pkg:@s/exp', '@s/exp/t/dark', 'both', '/root';";

            assertThat(css(scss)).isEqualTo("a{top:1px;}a{top:2px;}a{top:3px;}a{top:4px;}a{top:5px;}a{top:6px;}");
            assertThat(compile(scss).packages()).containsOnly("plain", "field", "@s/exp", "both");
        }

        @Test
        void tellsAMissingPackageFromASlip() {
            site.write("src/_variables.scss", "");
            site.write("src/parts/_a.scss", "");
            site.write("node_modules/here/_a.scss", "");

            SassResult absent = compile("\n@import 'bulma/sass/x';");
            assertThat(absent.missing()).extracting(MissingImport::packageName).containsExactly("bulma");
            assertThat(absent.missing().get(0).location().line()).isEqualTo(2);
            assertThat(site.show(compile("@import 'varaibles';").diagnostics()))
                    .contains("Did you mean \"variables\"?");
            for (String slip : List.of("varaibles", "Variable", "parts/nothing", "./x", "_x", "here/nothing")) {
                SassResult result = compile("@import '" + slip + "';");
                assertThat(result.missing()).as(slip).isEmpty();
                assertThat(site.show(result.diagnostics())).contains("Cannot find the stylesheet \"" + slip + "\"");
            }
        }

        @Test
        void namesEveryAbsentPackageAndWhereAnAbsentFileWouldBe() {
            site.write("src/_part.scss", "@import 'one/b', '~three';");

            SassResult result = compile("@debug 1; @import 'one/a', 'pkg:two', 'part'; a { top: $from-one }");

            assertThat(result.missing()).extracting(MissingImport::packageName).containsExactly("one", "two", "three");
            assertThat(result.diagnostics()).filteredOn(Diagnostic::isError).hasSize(3);
            assertThat(site.log).hasSizeLessThan(2);
            assertThat(compile("@import '../shared/x';").loaded()).contains(site.root.resolve("shared/_x.scss"));
        }

        @Test
        void readsTheOverlayAndOtherEncodings() throws IOException {
            use(options().with(Option.ENCODING, ISO_8859_1));
            Path entry = site.write("src/site.scss", "not read");
            Files.writeString(entry.resolveSibling("_wide.scss"), "a { b: ü }", UTF_16);
            Files.writeString(entry.resolveSibling("_latin.scss"), "a { b: é }", ISO_8859_1);
            site.write("src/_marked.scss", "\uFEFFa { b: ñ }");
            Map<Path, String> overlay = Map.of(
                    entry,
                    "@import 'wide', 'latin', 'marked', 'added';",
                    entry.resolveSibling("_added.scss"),
                    "a { b: c }");

            String css = compiler.compile(new SassRequest(entry, List.of(), overlay, true, false))
                    .css();

            assertThat(css.replaceAll("\\s", "")).isEqualTo("a{b:ü;}a{b:é;}a{b:ñ;}a{b:c;}");
        }

        @Test
        void refusesAHugeFileAndAnAmbiguousName() throws IOException {
            try (RandomAccessFile huge =
                    new RandomAccessFile(site.write("src/_huge.scss", "").toFile(), "rw")) {
                huge.setLength((64L << 20) + 1);
            }
            site.write("src/_twin.scss", "");
            site.write("src/twin.scss", "");

            assertThat(site.show(compile("@import 'huge';").diagnostics()))
                    .contains("src/_huge.scss: This file is over the limit of 64 MiB");
            assertThat(site.show(compile("@import 'twin';").diagnostics()))
                    .contains("src/site.scss:1:9: This import could mean _twin.scss or twin.scss.");
        }

        @Test
        void showsWarnAndDebug() {
            SassResult result = compile("@warn 'careful';\n@debug 1px + 1;");

            assertThat(result.succeeded()).isTrue();
            assertThat(site.show(result.diagnostics())).containsPattern("src/site.scss(:1:1)?: careful");
            assertThat(site.log).singleElement().asString().matches("INFO src.site.scss(:2:1)?: 2px");
        }

        @Test
        void compilesSideBySide() {
            List<CompletableFuture<SassResult>> results = IntStream.range(0, 8)
                    .mapToObj(n -> {
                        site.write("src/_p" + n + ".scss", "a { order: " + n + " }");
                        Path entry = site.write("src/e" + n + ".scss", "@import 'p" + n + "';");
                        return CompletableFuture.supplyAsync(() -> compile(entry), task -> new Thread(task).start());
                    })
                    .toList();

            for (int n = 0; n < results.size(); n++) {
                assertThat(results.get(n).join().css()).contains("order: " + n);
            }
        }
    }

    @Nested
    class LibSass extends AnyEngine {

        @Override
        Options options() {
            return site.options().with(Option.SASS_ENGINE, "libsass");
        }

        @Test
        void refusesModulesAndNamesTheDefaultEngine() {
            site.write("src/_part.scss", "// @use 'this';\n  @forward 'x';");

            assertThat(site.show(compile("@use 'sass:math';").diagnostics()))
                    .contains("src/site.scss:1:1: libsass does not support @use.", "Dart Sass");
            assertThat(site.show(compile("@import 'part';").diagnostics()))
                    .contains("src/_part.scss:2:3: libsass does not support @forward.");
        }

        @Test
        void takesWhatDartSassRejects() {
            assertThat(
                            css(
                                    "@import 'https://fonts.example/a'; .a.b { top: 0 } .c { @extend .a.b; content: '\\1F600' }"))
                    .contains("@import", ".a.b,.c{top:0;}")
                    .containsAnyOf("\\1F600", "😀");
        }
    }

    @Nested
    class Dart extends AnyEngine {

        @Override
        Options options() {
            return site.options();
        }

        @Test
        void startsNothingUntilItIsAsked() {
            assertThat(Workspace.children("sass.snapshot")).isEmpty();
            site.write("src/_theme.scss", "$gap: 1px !default;");

            assertThat(css("@use 'sass:math'; @use 'theme' with ($gap: 8px); a { top: math.div(theme.$gap, 2) }"))
                    .isEqualTo("a{top:4px;}");
            assertThat(Workspace.children("sass.snapshot")).hasSize(1);
        }

        @Test
        void isSilentOnDependenciesAndBriefOnTheProject() {
            site.write("node_modules/old/_index.scss", "a { top: (1/2) } @mixin m { color: lighten(red, 1%) }");

            assertThat(compile("@use 'old'; b { @include old.m }").diagnostics())
                    .isEmpty();
            assertThat(compile("@use '../node_modules/old';").diagnostics()).isEmpty();
            assertThat(compile(site.root.resolve("node_modules/old/_index.scss"))
                            .diagnostics())
                    .isEmpty();
            SassResult own = compile("a { top: (1/2) }\n".repeat(40));
            assertThat(own.diagnostics()).hasSize(1);
            assertThat(site.show(own.diagnostics())).contains("src/site.scss:1:11: Using /", "39 more");
        }

        @Test
        void anErrorInAPackageNamesTheProjectsCall() {
            site.write("node_modules/lib/_index.scss", "@mixin m { top: $unset }");

            assertThat(site.show(compile("@use 'lib';\na { @include lib.m }").diagnostics()))
                    .contains(
                            "node_modules/lib/_index.scss:1:17: Undefined variable", "Reached from src/site.scss:2:5.");
        }

        @Test
        @DisabledOnOs(OS.WINDOWS)
        void followsTheLinksOfPnpm() throws IOException {
            Path real = site.write("node_modules/.pnpm/a/node_modules/a/_index.scss", "@use 'b';")
                    .getParent();
            site.write("node_modules/.pnpm/a/node_modules/b/_index.scss", "b { top: 0 }");
            Files.createSymbolicLink(site.root.resolve("node_modules/a"), real);

            assertThat(css("@use 'a';")).isEqualTo("b{top:0;}");
        }

        @Test
        void startsAgainAfterItsProcessDied() {
            css("a { top: 0 }");
            Workspace.children("sass.snapshot").forEach(ProcessHandle::destroyForcibly);

            assertThat(css("a { top: 1px }")).isEqualTo("a{top:1px;}");
        }

        @Test
        void endlessRecursionIsAShortError() {
            assertThat(site.failure(() -> compile("@mixin m { @include m } a { @include m }")))
                    .contains("src/site.scss", "Stack Overflow", "endless recursion")
                    .doesNotContain("evaluate.dart");
            assertThat(css("a { top: 0 }")).isEqualTo("a{top:0;}");
        }

        @Test
        void closingEndsACompilationThatNeverWould() {
            CompletableFuture<String> failure = CompletableFuture.supplyAsync(
                    () -> site.failure(() -> compile("@debug 'in'; @while true {}")), task -> new Thread(task).start());
            Workspace.await(() -> !site.log.isEmpty());

            compiler.close();

            assertThat(failure.join()).isEqualTo("The build was stopped.");
        }

        @Test
        @DisabledOnOs(OS.WINDOWS)
        void explainsAProgramThatIsNotDartSass() {
            site.write("sass", "#!/bin/sh\necho 'unknown option' >&2").toFile().setExecutable(true);
            use(options().withText(Option.SASS_BINARY, "sass"));

            assertThat(site.failure(() -> compile(""))).contains("stopped working", "unknown option", "sassBinary");
        }
    }
}
