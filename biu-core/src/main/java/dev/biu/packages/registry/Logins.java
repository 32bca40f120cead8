package dev.biu.packages.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Host;
import dev.biu.net.ClientCertificate;
import dev.biu.net.DownloadRequest;
import java.net.URI;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the credential that belongs to a URL. No other URL gets it. */
record Logins(NpmConfig config, Host host) {

    /** Returns the request for something of a package from {@code registry}, which may lie on another host. */
    DownloadRequest request(URI uri, URI registry, String label) {
        DownloadRequest request = DownloadRequest.of(uri, label);
        return authorization(uri, registry)
                .filter(value -> NpmConfig.unsetVariable(value).isEmpty())
                .map(value -> request.withHeader("Authorization", value))
                .orElse(request);
    }

    /** Returns what to do when a URL was refused. */
    String advice(URI uri, URI registry) {
        String prefix = prefix(isOn(uri, registry) ? registry : uri.resolve("/"));
        return authorization(uri, registry)
                .map(value -> NpmConfig.unsetVariable(value)
                        .orElse("Check the credentials for " + prefix + " in .npmrc or settings.xml."))
                .orElse("If it needs a login, add " + prefix + ":_authToken=${NPM_TOKEN} to .npmrc,"
                        + " or a server to settings.xml.");
    }

    private Optional<String> authorization(URI uri, URI registry) {
        if (!isOn(uri, registry)) {
            // The keys of .npmrc name no scheme: a token meant for HTTPS must not travel in the clear.
            return "https".equalsIgnoreCase(uri.getScheme()) || "http".equalsIgnoreCase(registry.getScheme())
                    ? configured(uri).or(() -> embedded(uri))
                    : embedded(uri);
        }
        return configured(uri)
                .or(() -> configured(registry))
                .or(() -> embedded(registry))
                .or(() -> embedded(uri))
                .or(() -> host.credentials(URI.create(DownloadRequest.withoutSecrets(registry)))
                        .map(DownloadRequest::authorization));
    }

    /** Returns the files that "certfile" and "keyfile" name, behind a prefix of the URL or else without one. */
    Optional<ClientCertificate> certificate(URI uri) {
        return Stream.concat(prefixes(prefix(uri)).stream().map(prefix -> prefix + ":"), Stream.of(""))
                .filter(prefix -> !config.text(prefix + "certfile").isEmpty()
                        && !config.text(prefix + "keyfile").isEmpty())
                .findFirst()
                .map(prefix -> new ClientCertificate(
                        Path.of(config.text(prefix + "certfile")), Path.of(config.text(prefix + "keyfile"))));
    }

    /** Returns each {@code //host/path/} that a URL starts with, the longest first. */
    private static List<String> prefixes(String longest) {
        return Stream.iterate(
                        longest,
                        prefix -> prefix.length() > "//".length(),
                        prefix -> prefix.substring(
                                0, prefix.endsWith("/") ? prefix.length() - 1 : prefix.lastIndexOf('/') + 1))
                .toList();
    }

    private Optional<String> configured(URI uri) {
        return configured(prefix(uri));
    }

    /** Returns the header that .npmrc has for an address of the form {@code //host/path/}. */
    Optional<String> configured(String address) {
        for (String prefix : prefixes(address)) {
            if (!config.text(prefix + ":_authToken").isEmpty()) {
                return Optional.of(
                        "Bearer " + config.text(prefix + ":_authToken").strip());
            }
            if (!config.text(prefix + ":_auth").isEmpty()) {
                return Optional.of("Basic " + config.text(prefix + ":_auth").strip());
            }
            String user = config.text(prefix + ":username");
            String password = config.text(prefix + ":_password");
            if (!user.isEmpty() && !password.isEmpty()) {
                return Optional.of(basic(user, password));
            }
        }
        return Optional.empty();
    }

    private static String basic(String user, String encodedPassword) {
        if (NpmConfig.unsetVariable(encodedPassword).isPresent()) {
            return encodedPassword;
        }
        String password;
        try {
            password = new String(Base64.getMimeDecoder().decode(encodedPassword), UTF_8);
        } catch (IllegalArgumentException e) {
            password = encodedPassword;
        }
        return DownloadRequest.authorization(new Host.Credentials(user, password));
    }

    private static Optional<String> embedded(URI uri) {
        return DownloadRequest.embeddedLogin(uri).map(DownloadRequest::authorization);
    }

    private static boolean isOn(URI uri, URI registry) {
        return DownloadRequest.origin(uri).equals(DownloadRequest.origin(registry));
    }

    static String prefix(URI uri) {
        String origin = DownloadRequest.origin(uri);
        return origin.substring(origin.indexOf("//")) + (uri.getRawPath() == null ? "" : uri.getRawPath());
    }
}
