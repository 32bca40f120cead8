package dev.biu.packages.registry;

import dev.biu.api.Host;
import dev.biu.net.ClientCertificate;
import dev.biu.net.Network;
import dev.biu.net.Proxies;
import dev.biu.net.ProxyRoute;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** How biu reaches a project's registries, in forms that can be handed to a package manager. */
public record RegistryAccess(NpmConfig config, Host host) {

    private static final URI PUBLIC = URI.create("https://" + NpmConfig.NPMJS + "/");

    /** Returns the registry of each scope, such as "@acme", and under an empty name that of all other packages. */
    public Map<String, URI> registries() {
        Map<String, URI> registries = new TreeMap<>(Map.of("", config.registry("")));
        config.settings().forEach((key, value) -> {
            // One that lacks its variable may not be needed.
            if (key.matches("@[^/]+:registry") && NpmConfig.unsetVariable(value).isEmpty()) {
                String scope = key.substring(0, key.indexOf(':'));
                registries.put(scope, config.registry(scope + "/"));
            }
        });
        return registries;
    }

    /** Returns the Authorization header for each prefix of the form {@code //host/path/}. */
    public Map<String, String> logins() {
        Logins logins = new Logins(config, host);
        Map<String, String> headers = new TreeMap<>();
        for (URI registry : registries().values()) {
            String header = logins.request(registry, registry, "").headers().get("Authorization");
            if (header != null) {
                headers.put(Logins.prefix(registry), header);
            }
        }
        for (String key : config.settings().keySet()) {
            if (key.matches("//.*:(_authToken|_auth|_password)")) {
                String prefix = key.substring(0, key.lastIndexOf(':')).replaceFirst("(?<!/)$", "/");
                logins.configured(prefix)
                        .filter(header -> NpmConfig.unsetVariable(header).isEmpty())
                        .ifPresent(header -> headers.putIfAbsent(prefix, header));
            }
        }
        return headers;
    }

    /** Tells whether there is anything to hand on but the public registry. */
    public boolean isConfigured() {
        return !registries().equals(Map.of("", PUBLIC)) || !logins().isEmpty();
    }

    public Optional<ClientCertificate> certificate(URI registry) {
        return new Logins(config, host).certificate(registry);
    }

    /** Returns the URL of the proxy, with its login. Install scripts may need it even where no registry does. */
    public Optional<String> proxy() {
        Network network = network();
        return Stream.concat(registries().values().stream(), Stream.of(PUBLIC))
                .flatMap(uri -> network.proxies().apply(uri).stream())
                .findFirst()
                .map(ProxyRoute::url);
    }

    /** Returns the hosts that are reached without the proxy. Of Maven's, only those can be told that are asked for. */
    public Set<String> directHosts() {
        Network network = network();
        Set<String> hosts = new TreeSet<>(List.of("localhost", "127.0.0.1"));
        hosts.addAll(
                List.of((Proxies.directHosts(host.environment()) + "," + config.text("noproxy")).split("[,\\s]+")));
        hosts.remove("");
        for (URI registry : registries().values()) {
            if (network.proxies().apply(registry).isEmpty()) {
                hosts.add(String.valueOf(registry.getHost()));
            } else {
                hosts.remove(String.valueOf(registry.getHost()));
            }
        }
        return hosts;
    }

    public Network network() {
        return config.network(host);
    }
}
