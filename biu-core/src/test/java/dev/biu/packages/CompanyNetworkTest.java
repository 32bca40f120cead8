package dev.biu.packages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Host;
import dev.biu.net.TestProxy;
import dev.biu.testing.TestPackage;
import dev.biu.testing.TestRegistry;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompanyNetworkTest extends PackageTestCase {

    private static final String BASIC = "Basic " + Base64.getEncoder().encodeToString("me:s3cret".getBytes(UTF_8));

    @Test
    void aScopesTokenGoesToItsRegistryAlone() {
        try (TestRegistry company = new TestRegistry().require("Bearer s3cret")) {
            registry.publish("a@1.0.0");
            company.publish(TestPackage.of("@co/ui@1.0.0").needs("a", "1"));
            write(".npmrc", "@co:registry=" + company.url());
            write("../.npmrc", prefix(company) + ":_authToken=${TOKEN}");
            assertThat(refusal(() -> build("@co/ui"))).contains("answered 401", "Set the environment variable TOKEN");

            environment.put("TOKEN", "s3cret");
            build("@co/ui");
            assertThat(installed()).containsExactly("@co/ui@1.0.0", "a@1.0.0");
            assertThat(registry.requests())
                    .extracting(TestRegistry.Request::authorization)
                    .containsOnly("");
            assertNoSecretWasWritten();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "registry=http:PREFIX\nPREFIX:_auth=bWU6czNjcmV0",
                "registry=http:PREFIX\nPREFIX:username=me\nPREFIX:_password=\"czNjcmV0\"",
                "registry=http:PREFIX\n_auth=bWU6czNjcmV0",
                "registry=http://me:s3cret@AUTHORITY"
            })
    void everyFormOfPasswordWorks(String npmrc) {
        registry.publish("a@1.0.0").require(BASIC);
        environment.remove("npm_config_registry");
        write(
                ".npmrc",
                npmrc.replace("PREFIX", prefix(registry))
                        .replace("AUTHORITY", prefix(registry).substring(2)));
        build("a");

        assertThat(installed()).containsExactly("a@1.0.0");
        assertThat(refusal(() -> build("nope"))).doesNotContain("s3cret");
        assertNoSecretWasWritten();
    }

    @Test
    void theHostsCredentialsStayWithTheRegistryWhenATarballIsElsewhere() {
        try (TestRegistry storage = new TestRegistry()) {
            String address = storage.url() + "a/-/a-1.0.0.tgz?signature=s3cret";
            TestPackage elsewhere = TestPackage.of("a@1.0.0").with("dist", Map.of("tarball", address));
            storage.publish(elsewhere);
            registry.publish(elsewhere).require(BASIC);
            servers.put(registry.url(), new Host.Credentials("me", "s3cret"));
            build("a");
            assertNoSecretWasWritten();

            List.of("node_modules", "../cache").forEach(this::delete);
            registry.on("/a/-/a-1.0.0.tgz", exchange -> TestRegistry.send(exchange, 404, new byte[0]));
            prepare();
            assertThat(installed()).containsExactly("a@1.0.0");
            assertThat(storage.requests())
                    .extracting(TestRegistry.Request::authorization)
                    .containsExactly("", "");
        }
    }

    @Test
    void aTokenForAnotherPathOrRegistryIsNotSent() {
        registry.publish("a@1.0.0");
        write(
                "../.npmrc",
                "registry=http://other.test/\n_authToken=s3cret\n" + prefix(registry) + "private/:_authToken=s3cret");
        build("a");

        assertThat(registry.requests())
                .extracting(TestRegistry.Request::authorization)
                .containsOnly("");
    }

    @Test
    void variablesWinOverTheProjectsFileAndThatOverTheUsers() {
        registry.publish("a@1.0.0", "b@1.0.0");
        write("../.npmrc", "save-prefix=>=");
        write(".npmrc", "save-prefix=~");
        build("a");
        environment.put("NPM_CONFIG_SAVE_PREFIX", "=");
        build("b");

        assertThat(json("package.json")).containsEntry("dependencies", Map.of("a", "~1.0.0", "b", "=1.0.0"));
    }

    @Test
    void goesThroughTheProxyOfTheHostOrOfNpmrc() throws IOException {
        try (TestProxy gate = new TestProxy(BASIC)) {
            registry.publish("a@1.0.0", "b@1.0.0", "c@1.0.0");
            proxy = Optional.of(new Host.Proxy("127.0.0.1", gate.port(), new Host.Credentials("me", "s3cret")));
            build("a");
            assertThat(gate.requests()).hasSize(2);

            proxy = Optional.empty();
            write(".npmrc", "proxy=http://me:s3cret@127.0.0.1:" + gate.port());
            build("b");
            assertThat(gate.requests()).hasSize(4);

            environment.put("NO_PROXY", "127.0.0.1");
            registry.publish("d@1.0.0");
            build("d");
            environment.remove("NO_PROXY");
            environment.put("npm_config_noproxy", "127.0.0.1");
            build("c");
            assertThat(gate.requests()).hasSize(4);
            assertNoSecretWasWritten();
        }
    }

    @Test
    void aRegistryThatIsNoUrlIsNamed() {
        environment.remove("npm_config_registry");
        write(".npmrc", "registry=${REGISTRY}");

        assertThat(refusal(() -> build("a"))).contains("registry is not an http or https URL", "variable REGISTRY");
    }

    private void assertNoSecretWasWritten() {
        assertThat(log + read("package-lock.json") + read("node_modules/.biu-lock.json"))
                .doesNotContain("s3cret", "bWU6czNjcmV0");
    }

    private static String prefix(TestRegistry server) {
        return server.url().substring("http:".length());
    }
}
