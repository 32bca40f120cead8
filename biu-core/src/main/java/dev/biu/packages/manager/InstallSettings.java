package dev.biu.packages.manager;

import dev.biu.io.Folders;
import dev.biu.io.Json;
import dev.biu.net.DownloadRequest;
import dev.biu.packages.registry.ManagerFiles;
import dev.biu.packages.registry.NpmConfig;
import dev.biu.packages.registry.RegistryAccess;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Hands biu's registries, logins and certificates to a manager for one install. They may come from Maven's settings, or
 * from an .npmrc that the manager does not read. The files lie in a private folder until it is closed.
 */
final class InstallSettings implements AutoCloseable {

    private final RegistryAccess access;
    private final Map<String, String> variables;
    private final Path folder = Files.createTempDirectory("biu-install-");

    /** What it sets goes into {@code variables}. */
    InstallSettings(RegistryAccess access, Map<String, String> variables) throws IOException {
        this.access = access;
        this.variables = variables;
    }

    void prepare(ManagerKind kind, Path root) throws IOException {
        Path authorities = Files.writeString(
                folder.resolve("authorities.pem"), access.network().authorities());
        variables.put("NODE_EXTRA_CA_CERTS", authorities.toString());
        if (kind == ManagerKind.YARN) {
            prepareYarn();
            return;
        }
        Path own = NpmConfig.userFile(variables);
        String npmrc = Files.writeString(folder.resolve(".npmrc"), ManagerFiles.text(own) + "\n" + npmrcLines(kind))
                .toString();
        ManagerVariables.putInBothCases(variables, "npm_config_userconfig", npmrc);
        if (kind == ManagerKind.YARN_CLASSIC
                && ManagerFiles.text(root.resolve(".yarnrc")).contains("yarn-offline-mirror")) {
            // The mirror has all packages. In Yarn's shared cache, another project's of the same name would fail the
            // install.
            variables.putIfAbsent("YARN_CACHE_FOLDER", folder.resolve("yarn").toString());
        }
        if (kind == ManagerKind.BUN && access.isConfigured()) {
            prepareBun();
        }
    }

    /** Bun 1.3 and earlier look for the user's .npmrc and .bunfig.toml in XDG_CONFIG_HOME, or else in the home folder. */
    private void prepareBun() throws IOException {
        String usual = variables.put("XDG_CONFIG_HOME", folder.toString());
        Path bunfig = (usual == null ? NpmConfig.home(variables) : Path.of(usual)).resolve(".bunfig.toml");
        if (Files.isRegularFile(bunfig)) {
            Files.copy(bunfig, folder.resolve(".bunfig.toml"));
        }
    }

    @Override
    public void close() throws IOException {
        Folders.delete(folder);
    }

    private String npmrcLines(ManagerKind kind) {
        Map<String, String> lines = new LinkedHashMap<>();
        access.registries().forEach((scope, uri) -> {
            lines.put(scope.isEmpty() ? "registry" : scope + ":registry", DownloadRequest.withoutSecrets(uri));
            access.certificate(uri).ifPresent(client -> {
                lines.put(
                        NpmConfig.loginKey(uri.toString(), "certfile"),
                        client.certificateFile().toString());
                lines.put(
                        NpmConfig.loginKey(uri.toString(), "keyfile"),
                        client.keyFile().toString());
            });
        });
        access.logins().forEach((prefix, header) -> {
            // As a variable, the secret is not left on the disk if the build is killed.
            String variable = "BIU_REGISTRY_LOGIN_" + lines.size();
            variables.put(variable, secret(header));
            lines.put(prefix + (isToken(header) ? ":_authToken" : ":_auth"), "${" + variable + "}");
            if (kind == ManagerKind.YARN_CLASSIC) {
                // Else it logs in for packages with a scope alone.
                lines.put(prefix + ":always-auth", "true");
            }
        });
        return lines.entrySet().stream()
                .map(line -> line.getKey() + "=" + line.getValue() + "\n")
                .collect(Collectors.joining());
    }

    /** Yarn reads no .npmrc, and its variables cannot name scopes or hosts. So a plugin sets them as defaults. */
    private void prepareYarn() throws IOException {
        Map<String, Object> settings = new LinkedHashMap<>();
        Map<String, Object> scopes = new LinkedHashMap<>();
        Map<String, Object> logins = new LinkedHashMap<>();
        Map<String, Map<String, String>> hosts = new LinkedHashMap<>();
        access.proxy().ifPresent(proxy -> {
            settings.putAll(Map.of("httpProxy", proxy, "httpsProxy", proxy));
            access.directHosts()
                    .forEach(host -> hosts.put(
                            host.replaceFirst("^\\.", "*."), new TreeMap<>(Map.of("httpProxy", "", "httpsProxy", ""))));
        });
        access.registries().forEach((scope, uri) -> {
            String url = DownloadRequest.withoutSecrets(uri).replaceFirst("/$", "");
            if (scope.isEmpty()) {
                settings.put("npmRegistryServer", url);
            } else {
                scopes.put(scope.substring(1), Map.of("npmRegistryServer", url));
            }
            access.certificate(uri)
                    .ifPresent(client -> hosts.computeIfAbsent(uri.getHost(), host -> new TreeMap<>())
                            .putAll(Map.of(
                                    "httpsCertFilePath",
                                            client.certificateFile().toString(),
                                    "httpsKeyFilePath", client.keyFile().toString())));
        });
        access.logins()
                .forEach((prefix, header) -> logins.put(
                        prefix.replaceFirst("/$", ""),
                        Map.of(
                                isToken(header) ? "npmAuthToken" : "npmAuthIdent",
                                secret(header),
                                "npmAlwaysAuth",
                                true)));
        List<String> plain = access.registries().values().stream()
                .filter(uri -> "http".equalsIgnoreCase(uri.getScheme()))
                .map(URI::getHost)
                .toList();
        settings.putAll(Map.of(
                "npmScopes", scopes, "npmRegistries", logins, "networkSettings", hosts, "unsafeHttpWhitelist", plain));
        variables.put("BIU_YARN_SETTINGS", Json.write(settings, ""));
        Path plugin = folder.resolve("yarn-plugin.cjs");
        try (InputStream in = InstallSettings.class.getResourceAsStream("yarn-plugin.cjs")) {
            Files.copy(Objects.requireNonNull(in), plugin);
        }
        variables.merge("YARN_PLUGINS", plugin.toString(), (others, ours) -> others + ";" + ours);
        // Else the output of a failed install script goes to a file that a build machine does not keep.
        variables.putIfAbsent("YARN_ENABLE_INLINE_BUILDS", "true");
        if (access.host().offline()) {
            variables.put("YARN_ENABLE_NETWORK", "false");
        }
    }

    private static boolean isToken(String header) {
        return header.startsWith("Bearer ");
    }

    private static String secret(String header) {
        return header.substring(header.indexOf(' ') + 1);
    }
}
