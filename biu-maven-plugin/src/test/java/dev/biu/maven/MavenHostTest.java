package dev.biu.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biu.api.Host;
import dev.biu.api.Host.Credentials;
import dev.biu.api.Level;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.apache.maven.artifact.repository.MavenArtifactRepository;
import org.apache.maven.artifact.repository.layout.DefaultRepositoryLayout;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.DefaultMavenExecutionResult;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.internal.aether.DefaultRepositorySystemSessionFactory;
import org.apache.maven.settings.Proxy;
import org.apache.maven.settings.Server;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.repository.RemoteRepository;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;

/** Only asks Maven's real resolver session questions: no address here is contacted. */
@MojoTest
class MavenHostTest extends MojoFixture {

    private final MavenExecutionRequest request = new DefaultMavenExecutionRequest();

    @Inject
    private DefaultRepositorySystemSessionFactory sessions;

    @Inject
    private RepositorySystem resolver;

    @Test
    void logsAtMavensLevels() {
        Host host = host();
        for (Level level : Level.values()) {
            host.log(level, level.name());
        }

        assertThat(List.of(logged("debug"), logged("info"), logged("warn"), logged("error")))
                .containsExactly(List.of("DEBUG"), List.of("INFO"), List.of("WARNING"), List.of("ERROR"));
    }

    @Test
    void givesCredentialsToTheirOwnRegistryAlone() {
        request.addServer(server("npm.test", "ann", "host"));
        request.addServer(server("npm.test:8443", null, "token"));
        request.addServer(server("https://npm.test/team", "bob", "url"));
        Host host = host();

        assertThat(host.credentials(URI.create("https://npm.test/"))).contains(new Credentials("ann", "host"));
        assertThat(host.credentials(URI.create("https://npm.test:8443/"))).contains(new Credentials("", "token"));
        assertThat(host.credentials(URI.create("https://npm.test/team/"))).contains(new Credentials("bob", "url"));
        assertThat(host.credentials(URI.create("https://npm.test:9000/"))).isEmpty();
        assertThat(host.credentials(URI.create("https://evil.npm.test/"))).isEmpty();
    }

    @Test
    void usesTheProxyExceptForItsNonProxyHosts() {
        Proxy proxy = new Proxy();
        proxy.setHost("proxy.test");
        proxy.setPort(3128);
        proxy.setUsername("ann");
        proxy.setPassword("secret");
        proxy.setNonProxyHosts("localhost|*.inside.test");
        request.addProxy(proxy);
        Host host = host();

        assertThat(host.proxy(URI.create("https://npm.test/lit")))
                .contains(new Host.Proxy("proxy.test", 3128, new Credentials("ann", "secret")));
        assertThat(host.proxy(URI.create("https://npm.inside.test/lit"))).isEmpty();
    }

    @Test
    void getsEnginesFromThePluginRepositoriesAndThenWorksOffline() throws IOException {
        write("remote/org/engine/1/engine-1.jar", "bytes");
        write("remote/org/engine/2/engine-2.jar", "newer bytes");
        String remote = directory.resolve("remote").toUri().toString();
        Mockito.doReturn(List.of(new RemoteRepository.Builder("company", "default", remote).build()))
                .when(project)
                .getRemotePluginRepositories();
        Mockito.doReturn(List.of()).when(project).getRemoteProjectRepositories();

        assertThat(host().artifact("org:engine:1").orElseThrow()).hasContent("bytes");

        request.setOffline(true);
        assertThat(host().offline()).isTrue();
        assertThat(host().artifact("org:engine:1").orElseThrow()).hasContent("bytes");
        assertThatThrownBy(() -> host().artifact("org:engine:2"))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("offline");
    }

    @Test
    void asksNothingInBatchMode() {
        request.setInteractiveMode(false);

        assertThat(host().confirm("Install?")).isEmpty();
    }

    @SuppressWarnings("deprecation") // Maven 3.9 has no other constructor that takes a resolver session
    private Host host() {
        request.setLocalRepository(new MavenArtifactRepository(
                "local", directory.resolve("local").toUri().toString(), new DefaultRepositoryLayout(), null, null));
        RepositorySystemSession repositories = sessions.newRepositorySession(request);
        MavenSession real = new MavenSession(null, repositories, request, new DefaultMavenExecutionResult());
        return new MavenHost(log, real, new Artifacts(resolver, repositories, project), OutputGate.opened());
    }

    private static Server server(String id, String user, String password) {
        Server server = new Server();
        server.setId(id);
        server.setUsername(user);
        server.setPassword(password);
        return server;
    }
}
