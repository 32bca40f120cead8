package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Diagnostic;
import dev.biu.io.Json;
import dev.biu.packages.tree.NodePlatform;
import dev.biu.testing.TestPackage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ResolvingTest extends PackageTestCase {

    @Test
    void takesRangesTagsAliasesAndDevDependencies() {
        registry.publish("a@1.0.0", "a@1.4.0", "a@2.0.0", "a@3.0.0-rc.1", "@s/b@1.0.0", "c@1.0.0", "c@2.0.0-beta")
                .tag("c", "next", "2.0.0-beta");
        packageJson(
                "{'dependencies': {'a': '^1', 'new-a': 'npm:a@>=1', 'c': 'next'}, 'devDependencies': {'@s/b': ''}}");
        prepare();

        assertThat(installed()).containsExactlyInAnyOrder("a@1.4.0", "new-a@2.0.0", "c@2.0.0-beta", "@s/b@1.0.0");
        assertThat(locked("new-a")).containsEntry("name", "a");
        assertThat(locked("@s/b")).containsEntry("dev", true);
        assertThat(log).contains("Installed a@1.4.0", "Installed a@2.0.0 as new-a");
        assertThat(registry.requests())
                .filteredOn(request -> request.path().equals("/a"))
                .singleElement()
                .satisfies(request -> assertThat(request.accept()).startsWith("application/vnd.npm.install-v1+json"));
    }

    @Test
    void prefersLatestAndAvoidsDeprecatedVersions() {
        registry.publish("a@1.2.0", "a@1.1.0", "b@1.0.0")
                .publish(TestPackage.of("b@1.1.0").with("deprecated", "broken"));
        declare("'a': '^1.0.0', 'b': '^1.0.0'");
        prepare();

        assertThat(installed()).containsExactly("a@1.1.0", "b@1.0.0");
    }

    @Test
    void hoistsWhatItCanAndNestsWhatConflicts() {
        registry.publish("x@1.0.0", "x@2.0.0", "shared@1.0.0")
                .publish(TestPackage.of("a@1.0.0")
                        .needs("x", "1")
                        .needs("shared", "1")
                        .needs("b", "1"))
                .publish(TestPackage.of("b@1.0.0")
                        .needs("x", "2")
                        .needs("shared", "1")
                        .needs("a", "1"));
        declare("'b': '1', 'a': '1'");
        prepare();

        assertThat(installed()).containsExactlyInAnyOrder("a@1.0.0", "b@1.0.0", "b>x@2.0.0", "shared@1.0.0", "x@1.0.0");
    }

    @Test
    void installsPeersInAVersionThatSuitsEveryone() {
        registry.publish("view@1.0.0", "view@2.0.0", "helper@1.0.0", "extra@1.0.0")
                .publish(TestPackage.of("widget@1.0.0")
                        .peer("view", "1")
                        .peer("helper", "1")
                        .peer("extra", "1")
                        .with("peerDependenciesMeta", Map.of("extra", Map.of("optional", true))));
        declare("'view': '1 || 2', 'widget': '1'");

        assertThat(prepare().warnings()).isEmpty();
        assertThat(installed()).containsExactly("helper@1.0.0", "view@1.0.0", "widget@1.0.0");
        assertThat(locked("helper")).containsEntry("peer", true);
    }

    @Test
    void keepsAPackageBesideItsOwnPeer() {
        registry.publish("view@1.0.0", "view@2.0.0")
                .publish(TestPackage.of("plugin@1.0.0").peer("view", "1"))
                .publish(TestPackage.of("old@1.0.0").needs("plugin", "1").needs("view", "1"));
        declare("'old': '1', 'view': '2'");
        prepare();

        assertThat(installed())
                .containsExactlyInAnyOrder("old@1.0.0", "old>plugin@1.0.0", "old>view@1.0.0", "view@2.0.0");
    }

    @Test
    void hoistsAPackageAwayFromAVersionThatItsPeerRejects() {
        registry.publish("x@1.0.0", "x@2.0.0")
                .publish(TestPackage.of("plugin@1.0.0").peer("x", "2"))
                .publish(TestPackage.of("a@1.0.0").needs("plugin", "1").needs("x", "1"));
        declare("'a': '1'");

        assertThat(prepare().warnings()).isEmpty();
        assertThat(installed()).containsExactlyInAnyOrder("a@1.0.0", "a>x@1.0.0", "plugin@1.0.0", "x@2.0.0");
    }

    @Test
    void movesAHoistedPackageAsideForAPeer() {
        registry.publish("x@1.0.0", "x@2.0.0")
                .publish(TestPackage.of("a@1.0.0").needs("x", "1"))
                .publish(TestPackage.of("b@1.0.0").peer("x", "2"));
        declare("'a': '1'");
        prepare();
        declare("'a': '1', 'b': '1'");

        assertThat(prepare().warnings()).isEmpty();
        assertThat(installed()).containsExactlyInAnyOrder("a@1.0.0", "a>x@1.0.0", "b@1.0.0", "x@2.0.0");
    }

    @Test
    void warnsOnceOfAPeerThatTheProjectContradicts() {
        registry.publish("view@1.0.0", "view@2.0.0")
                .publish(TestPackage.of("plugin@1.0.0").peer("view", "1"));
        declare("'plugin': '1', 'view': '2'");

        assertThat(prepare().warnings())
                .extracting(Diagnostic::message)
                .containsExactly("plugin@1.0.0 wants the peer view@1, but gets 2.0.0.");
        assertThat(installed()).containsExactly("plugin@1.0.0", "view@2.0.0");
        assertThat(prepare().warnings()).isEmpty();
    }

    @Test
    void locksOptionalPackagesOfEveryPlatformAndInstallsOurs() {
        NodePlatform ours = NodePlatform.current();
        registry.publish("only-for-other@1.0.0")
                .publish(TestPackage.of("here@1.0.0")
                        .with("os", List.of(ours.os()))
                        .with("cpu", List.of(ours.cpu())))
                .publish(TestPackage.of("other-os@1.0.0")
                        .with("os", List.of("!" + ours.os()))
                        .needs("only-for-other", "1"))
                .publish(TestPackage.of("other-cpu@1.0.0").with("cpu", List.of("mips")))
                .publish(TestPackage.of("broken@1.0.0").needs("gone", "1"))
                .publish(TestPackage.of("a@1.0.0")
                        .optional("here", "1")
                        .optional("other-os", "1")
                        .optional("other-cpu", "1")
                        .optional("gone", "1")
                        .optional("broken", "1"));
        declare("'a': '1'");
        prepare();

        assertThat(installed()).containsExactly("a@1.0.0", "here@1.0.0");
        assertThat(locked("only-for-other")).containsEntry("optional", true);
        assertThat(locked("other-cpu")).containsEntry("optional", true);
        assertThat(locked("broken")).isEmpty();
    }

    @Test
    void followsOverrides() {
        registry.publish("x@1.0.0", "x@2.0.0", "x@3.0.0", "y@1.0.0", "y@1.5.0", "y@2.0.0")
                .publish(TestPackage.of("a@1.0.0").needs("x", "1").needs("y", "^1.2"))
                .publish(TestPackage.of("b@1.0.0").needs("x", "1").needs("y", "2"));
        packageJson(
                "{'dependencies': {'a': '1', 'b': '1', 'x': '2'}, 'overrides': {'x': '$x', 'y@1': '1.0.0', 'b': {'x': '3'}}}");
        prepare();

        assertThat(installed())
                .containsExactlyInAnyOrder("a@1.0.0", "b@1.0.0", "b>x@3.0.0", "b>y@2.0.0", "x@2.0.0", "y@1.0.0");
        depends("frozen");
        assertThat(prepare().warnings()).isEmpty();
    }

    @Test
    void takesBundledDependenciesFromTheTarballAndRunsNoScript() {
        registry.publish(TestPackage.of("a@1.0.0")
                .needs("inner", "1")
                .with("bundleDependencies", List.of("inner"))
                .with("scripts", Map.of("postinstall", "echo > ran"))
                .file("node_modules/inner/package.json", "{\"version\": \"1.0.0\"}"));
        declare("'a': '1'");
        prepare();
        delete("../cache");
        prepare();

        assertThat(installed()).containsExactlyInAnyOrder("a@1.0.0", "a>inner@1.0.0");
        assertThat(locked("a")).containsEntry("hasInstallScript", true);
        assertThat(snapshot().keySet()).noneMatch(path -> path.endsWith("ran"));
    }

    @Test
    void refusesVersionsThatWouldNestForEver() {
        registry.publish(TestPackage.of("a@1.0.0").needs("b", "1"))
                .publish(TestPackage.of("b@1.0.0").needs("a", "2"))
                .publish(TestPackage.of("a@2.0.0").needs("b", "2"))
                .publish(TestPackage.of("b@2.0.0").needs("a", "1"));
        declare("'a': '1'");

        assertThat(refusal(this::prepare)).contains("need each other in a circle");
    }

    @Test
    void givesEveryPackageOfARandomGraphWhatItAsksFor() {
        Random random = new Random(7);
        int count = 12;
        for (int i = 0; i < count; i++) {
            for (int major = 1; major <= 3; major++) {
                TestPackage published = TestPackage.of("p" + i + "@" + major + ".0.0");
                random.ints(i == count - 1 ? 0 : 3, Math.min(i + 1, count - 1), count)
                        .forEach(other -> published.needs("p" + other, randomRange(random)));
                registry.publish(published);
            }
        }
        for (int edit = 0; edit < 12; edit++) {
            declare(random.ints(4, 0, count)
                    .distinct()
                    .mapToObj(i -> "'p" + i + "': '" + randomRange(random) + "'")
                    .collect(Collectors.joining(", ")));
            prepare();

            List<String> manifests = snapshot().keySet().stream()
                    .filter(path -> path.endsWith("package.json"))
                    .toList();
            manifests.forEach(this::assertNeedsAreMet);
            assertThat(Json.object(json("package-lock.json").get("packages"))).hasSameSizeAs(manifests);
        }
    }

    private void assertNeedsAreMet(String manifest) {
        Json.object(json(manifest).get("dependencies")).forEach((name, range) -> {
            Path folder = project.resolve(manifest).getParent();
            while (!Files.exists(folder.resolve("node_modules/" + name))) {
                folder = folder.getParent();
            }
            String version = Json.string(
                    json(folder + "/node_modules/" + name + "/package.json").get("version"));
            assertThat(Json.string(range)).as("%s in %s", name, manifest).contains(version.substring(0, 1));
        });
    }

    private static String randomRange(Random random) {
        return List.of("1", "2", "3", "1 || 2", "2 || 3").get(random.nextInt(5));
    }
}
