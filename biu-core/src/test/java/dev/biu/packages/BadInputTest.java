package dev.biu.packages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Json;
import dev.biu.testing.TestPackage;
import dev.biu.testing.TestRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault names its cause, and leaves package.json, the lock file and node_modules as they were. */
class BadInputTest extends PackageTestCase {

    private static final String TARBALL = "/b/-/b-1.0.0.tgz";

    @BeforeEach
    void installOnce() {
        registry.publish("a@1.0.0", "a@2.0.0", "b@1.0.0");
        declare("'a': '1'");
        prepare();
    }

    @Test
    void unknownPackagesAreReportedTogetherAtTheirImports() {
        assertThat(refusal(() -> build("b", "nope", "@no/such")))
                .contains("src/main.ts:1:8: The package nope was not found in the registry", "@no/such was not found");
    }

    @Test
    void anUnmetRangeNamesItsPlaceAndTheLatestVersion() {
        registry.publish(TestPackage.of("c@1.0.0").needs("b", "^7"));
        packageJson("{'dependencies': {\n  'a': '^9',\n  'b': 'beta',\n  'c': '1'}}");

        assertThat(refusal(this::prepare))
                .contains(
                        "package.json:2:3: No version of a satisfies ^9.", "The latest version is 2.0.0.",
                        "No version of b has the tag beta.", "No version of b satisfies ^7. It is needed by c@1.0.0.");
    }

    @Test
    void aWrongDigestIsRefusedAndNotCached() {
        registry.on(TARBALL, exchange -> TestRegistry.send(exchange, 200, new byte[] {1, 2, 3}));
        declare("'a': '2', 'b': '1'");
        assertThat(refusal(this::prepare)).contains("b@1.0.0 failed its integrity check");

        registry.on(TARBALL, registry::serve);
        prepare();
        assertThat(installed()).containsExactly("a@2.0.0", "b@1.0.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/b", TARBALL})
    void aCutConnection(String path) {
        registry.on(path, TestRegistry::cut);

        assertThat(refusal(() -> build("b"))).contains("Cannot download b", "the connection was cut");
    }

    @Test
    void aFailedFirstInstallLeavesNoFileAtAll() {
        List.of("node_modules", "package.json", "package-lock.json").forEach(this::delete);
        registry.on(TARBALL, exchange -> TestRegistry.send(exchange, 500, new byte[0]));

        assertThat(refusal(() -> build("a", "b"))).contains("the server answered 500");
    }

    @Test
    void aFailureWhileFoldersAreSwappedIsUndone() {
        registry.publish("@z/last@1.0.0");
        write("node_modules/@z", "a file where a folder must go");
        registry.publish(TestPackage.of("@a/first@1.0.0").needs("@z/last", "1"));

        assertThat(refusal(() -> build("@a/first"))).contains("is in the way");
    }

    @Test
    void aLoginPageInPlaceOfTheRegistry() {
        registry.on("/b", exchange -> TestRegistry.send(exchange, 200, "<html>Log in".getBytes(UTF_8)));

        assertThat(refusal(() -> build("b"))).contains("not the JSON of an npm registry");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'dependencies': {'a': '1',}}     | package.json:1:28: package.json is not valid JSON
            {'dependencies': {'a': '1'}       | Unexpected end-of-input
            ``                                | it is empty
            []                                | it must hold an object
            {'dependencies': ['a']}           | must be an object that maps names to versions
            {'dependencies': {'a': 1}}        | must have a version in quotes
            {'dependencies': {'../up': '1'}}  | is not a valid name of a package
            """)
    void aMalformedPackageJson(String text, String message) {
        packageJson(text);

        assertThat(refusal(this::prepare)).contains(message).doesNotContain("REDACTED");
    }

    @Test
    void aLockFileWithAMergeConflictOrAFolderOutside() {
        String lock = read("package-lock.json");
        write("package-lock.json", lock.replace("  \"packages\"", "<<<<<<< HEAD\n  \"packages\""));
        assertThat(refusal(this::prepare)).contains("package-lock.json:5:", "Resolve the merge conflict");

        write("package-lock.json", lock.replace("node_modules/a", "node_modules/../../a"));
        assertThat(refusal(this::prepare)).contains("is not the folder of a package");
    }

    @Test
    void aPackageCannotWriteOutsideItsFolder() {
        registry.publish(TestPackage.of("c@1.0.0").file("../../../escaped.js", ""))
                .publish(TestPackage.of("d@1.0.0").needs("../up", "npm:a@1"));

        assertThat(refusal(() -> build("c"))).contains("c@1.0.0 holds an entry that would land outside its folder");
        assertThat(refusal(() -> build("d"))).contains("\"../up\" is not a valid name");
    }

    @Test
    void aDamagedCacheAndTheRemainsOfAKilledBuildAreMended() throws IOException {
        try (Stream<Path> cached = Files.list(home.resolve("cache/npm/tarballs"))) {
            for (Path tarball : cached.toList()) {
                Files.writeString(tarball, "damaged");
            }
        }
        delete("node_modules/a");
        write("node_modules/.biu-staging/0/package.json", "{");
        prepare();

        assertThat(installed()).containsExactly("a@1.0.0");
    }

    @Test
    void buildsAtOnceShareTheCacheAndTheProject() throws Exception {
        List<String> names = List.of("p", "q", "r", "s");
        names.forEach(name -> registry.publish(TestPackage.of(name + "@1.0.0").needs("b", "1")));
        List<Callable<Boolean>> builds = new ArrayList<>();
        for (String name : names) {
            Options other =
                    Options.of(home.resolve(name)).with(Option.CACHE_DIRECTORY, options.get(Option.CACHE_DIRECTORY));
            builds.add(() -> new Packages(other, host).settle(List.of(), imports("p", "q")));
            builds.add(() -> packages().settle(List.of(), imports(name)));
        }
        ExecutorService threads = Executors.newFixedThreadPool(builds.size());
        for (Future<Boolean> build : threads.invokeAll(builds)) {
            build.get();
        }
        threads.shutdown();

        assertThat(Json.object(json("package.json").get("dependencies"))).containsOnlyKeys("a", "p", "q", "r", "s");
        assertThat(installed()).hasSize(6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"github:me/x", "git+https://me:secret@git.test/x.git"})
    void aPackageThatNeedsOneFromGitNamesTheRemedy(String specifier) {
        registry.publish(TestPackage.of("outer@1.0.0").needs("x", specifier));
        declare("'outer': '1'");

        assertThat(refusal(this::prepare))
                .contains("Cannot install x@", "npm install")
                .doesNotContain("secret");
    }
}
