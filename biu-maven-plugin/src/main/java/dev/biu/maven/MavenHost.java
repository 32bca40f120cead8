package dev.biu.maven;

import dev.biu.api.Host;
import dev.biu.api.Level;
import java.io.IOException;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.logging.Log;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.repository.AuthenticationContext;
import org.eclipse.aether.repository.RemoteRepository;
import org.jspecify.annotations.Nullable;

/**
 * The core's view of Maven. An npm registry is put to the resolver's selectors as if it were a Maven repository, so
 * that Maven's own rules for nonProxyHosts and encrypted passwords apply, whatever its version.
 */
final class MavenHost implements Host {

    private final Log log;
    private final MavenSession session;
    private final Artifacts artifacts;
    private final OutputGate gate;
    private volatile Set<String> bundledPackages = Set.of();
    private volatile Runnable beforeWriting = () -> {};

    MavenHost(Log log, MavenSession session, Artifacts artifacts, OutputGate gate) {
        this.gate = gate;
        this.log = log;
        this.session = session;
        this.artifacts = artifacts;
    }

    @Override
    public void log(Level level, String line) {
        gate.show(() -> {
            switch (level) {
                case DEBUG -> log.debug(line);
                case INFO -> log.info(line);
                case WARNING -> log.warn(line);
                case ERROR -> log.error(line);
            }
        });
    }

    @Override
    public boolean showsDebug() {
        return log.isDebugEnabled();
    }

    @Override
    public void beforeWriting() {
        gate.await();
        beforeWriting.run();
    }

    void beforeWriting(Runnable step) {
        beforeWriting = step;
    }

    @Override
    public void bundled(Set<String> packages) {
        bundledPackages = packages;
    }

    Set<String> bundledPackages() {
        return bundledPackages;
    }

    @Override
    public boolean packagesLater() {
        return !artifacts.project().getPackaging().equals("pom")
                && session.getGoals().stream()
                        .anyMatch(goal -> goal.matches("package|(pre-|post-)?integration-test|verify|install|deploy"));
    }

    @Override
    public boolean offline() {
        return session.isOffline();
    }

    @Override
    public Optional<Path> artifact(String coordinates) throws IOException {
        return Optional.of(artifacts.engine(coordinates));
    }

    @Override
    public Optional<Proxy> proxy(URI target) {
        RepositorySystemSession resolver = session.getRepositorySession();
        RemoteRepository.Builder repository = repository("npm", target);
        return Optional.ofNullable(resolver.getProxySelector().getProxy(repository.build()))
                .map(proxy -> {
                    RemoteRepository proxied = repository.setProxy(proxy).build();
                    return new Proxy(
                            proxy.getHost(), proxy.getPort(), read(AuthenticationContext.forProxy(resolver, proxied)));
                });
    }

    @Override
    public Optional<Credentials> credentials(URI registry) {
        RepositorySystemSession resolver = session.getRepositorySession();
        for (String id : serverIds(registry)) {
            RemoteRepository.Builder repository = repository(id, registry);
            repository.setAuthentication(resolver.getAuthenticationSelector().getAuthentication(repository.build()));
            Credentials credentials = read(AuthenticationContext.forRepository(resolver, repository.build()));
            if (credentials != null) {
                return Optional.of(credentials);
            }
        }
        return Optional.empty();
    }

    @Override
    public Optional<Boolean> confirm(String question) {
        gate.await();
        return session.getRequest().isInteractiveMode() ? Terminal.confirm(question) : Optional.empty();
    }

    /** The most exact first. A bare host name stands for the default port alone: another port is another server. */
    private static List<String> serverIds(URI registry) {
        String url = registry.toString().replaceFirst("/+$", "");
        int defaultPort = "http".equalsIgnoreCase(registry.getScheme()) ? 80 : 443;
        int port = registry.getPort() < 0 ? defaultPort : registry.getPort();
        List<String> ids = new ArrayList<>(List.of(url + "/", url, registry.getHost() + ":" + port));
        if (port == defaultPort) {
            ids.add(registry.getHost());
        }
        return ids;
    }

    private static RemoteRepository.Builder repository(String id, URI url) {
        return new RemoteRepository.Builder(id, "default", url.toString());
    }

    private static @Nullable Credentials read(@Nullable AuthenticationContext context) {
        if (context == null) {
            return null;
        }
        try (context) {
            String user = Objects.requireNonNullElse(context.get(AuthenticationContext.USERNAME), "");
            String password = context.get(AuthenticationContext.PASSWORD);
            return password == null ? null : new Credentials(user, password);
        }
    }
}
