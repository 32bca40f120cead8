package dev.biu.packages.registry;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.io.AtomicFiles;
import dev.biu.net.Network;
import dev.biu.net.Proxies;
import dev.biu.net.ProxyRoute;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/**
 * npm's settings: npm_config_* variables over the project's .npmrc, over the user's. In a project of pnpm, Yarn or Bun,
 * that manager's own files count beside each .npmrc.
 */
public final class NpmConfig {

    static final String NPMJS = "registry.npmjs.org";

    private static final String PREFIX = "npm_config_";
    private static final List<String> LOGIN_KEYS = List.of("_authToken", "_auth", "username", "_password");

    private final Map<String, String> settings = new HashMap<>();
    private final Map<String, String> environment;

    /** Reads the settings; of the projects' folders, later ones win. */
    public NpmConfig(List<Path> projects, Map<String, String> environment) {
        this(projects, OtherSettings.fileNames(projects), environment);
    }

    private NpmConfig(List<Path> projects, List<String> others, Map<String, String> environment) {
        this.environment = environment;
        List<Path> files = files(projects, others, environment);
        // Yarn 2 and later read nothing of npm's, so their files win.
        Predicate<Path> isYarns = file -> file.endsWith(OtherSettings.YARN);
        files.stream().filter(isYarns.negate()).forEach(this::add);
        add(variables(environment));
        files.stream().filter(isYarns).forEach(this::add);
        add(OtherSettings.fromVariables(others, defaultRegistry(), environment));
    }

    /** Reads npm's own settings, whatever the project is kept with. */
    public static NpmConfig ofNpmAlone(List<Path> projects, Map<String, String> environment) {
        return new NpmConfig(projects, List.of(), environment);
    }

    /** Returns the files that settings come from, the weakest first. */
    public static List<Path> files(List<Path> projects, Map<String, String> environment) {
        return files(projects, OtherSettings.fileNames(projects), environment);
    }

    private static List<Path> files(List<Path> projects, List<String> others, Map<String, String> environment) {
        Map<String, String> variables = variables(environment);
        List<Path> files = new ArrayList<>();
        if (variables.containsKey("globalconfig")) {
            files.add(Path.of(variables.get("globalconfig")).toAbsolutePath());
        }
        Path user = userFile(environment);
        for (Path npmrc : Stream.concat(Stream.of(user), projects.stream().map(project -> project.resolve(".npmrc")))
                .toList()) {
            // Yarn 1 lets .npmrc win; pnpm and Bun prefer their own files.
            boolean npmrcWins = others.contains(OtherSettings.YARN_CLASSIC);
            Path folder = npmrc.equals(user) ? home(environment).toAbsolutePath() : AtomicFiles.parent(npmrc);
            files.addAll(npmrcWins ? List.of() : List.of(npmrc));
            others.forEach(name -> files.add(folder.resolve(name)));
            files.addAll(npmrcWins ? List.of(npmrc) : List.of());
        }
        return files;
    }

    /** Returns the user's .npmrc, which need not exist. */
    public static Path userFile(Map<String, String> environment) {
        String named = variables(environment).get("userconfig");
        return (named == null ? home(environment).resolve(".npmrc") : Path.of(named)).toAbsolutePath();
    }

    /** Returns the settings that may change what is installed: all but those that are known not to. */
    public Map<String, String> choices() {
        Map<String, String> choices = new TreeMap<>(settings);
        choices.keySet().removeIf(NeutralSettings::contains);
        return choices;
    }

    Map<String, String> settings() {
        return Collections.unmodifiableMap(settings);
    }

    public boolean flag(String key, boolean otherwise) {
        return settings.containsKey(key) ? !settings.get(key).equals("false") : otherwise;
    }

    /** Returns the range with which to declare a version. */
    public String rangeFor(String version) {
        return flag("save-exact", false) ? version : settings.getOrDefault("save-prefix", "^") + version;
    }

    /** Returns the value of a setting, or an empty string. */
    String text(String key) {
        String value = settings.getOrDefault(key, "");
        return value.equals("null") || value.equals("false") ? "" : value;
    }

    /** Returns the registry of a package. Its path ends with a slash. */
    URI registry(String name) {
        String scoped = name.substring(0, Math.max(0, name.indexOf('/'))) + ":registry";
        String key = text(scoped).isEmpty() ? "registry" : scoped;
        String url = text(key).isEmpty() ? defaultRegistry() : text(key);
        try {
            if (!url.matches("(?i)https?://[^/?#]+[^?#]*")) {
                throw new URISyntaxException(key, "no http or https URL");
            }
            return new URI(url.endsWith("/") ? url : url + "/");
        } catch (URISyntaxException e) {
            // Neither the value nor the exception is shown: they may hold a password.
            throw new BiuException(Diagnostic.error("The npm setting " + key + " is not an http or https URL.")
                    .withRemedy(unsetVariable(url).orElse("Correct it in .npmrc.")));
        }
    }

    /** Returns advice when a value still holds a variable, since that was not set. */
    static Optional<String> unsetVariable(String value) {
        Matcher variable = Npmrc.VARIABLE.matcher(value);
        return variable.find()
                ? Optional.of("Set the environment variable " + variable.group(2) + ", which .npmrc uses.")
                : Optional.empty();
    }

    Network network(Host host) {
        Network defaults = Network.of(host);
        List<Path> authorities = new ArrayList<>();
        if (!text("cafile").isEmpty()) {
            authorities.add(Path.of(text("cafile")));
        }
        String extra = environment.getOrDefault("NODE_EXTRA_CA_CERTS", "");
        if (!extra.isEmpty() && Files.isRegularFile(Path.of(extra))) {
            authorities.add(Path.of(extra));
        }
        long timeout = number("fetch-timeout", 0);
        return new Network(
                uri -> proxy(uri, defaults),
                uri -> new Logins(this, host).certificate(uri),
                authorities,
                text("ca").isEmpty() ? List.of() : List.of(text("ca").replace("\\n", "\n")),
                timeout == 0 ? defaults.timeout() : Duration.ofMillis(timeout),
                (int) number("fetch-retries", defaults.retries()),
                Duration.ofMillis(
                        number("fetch-retry-mintimeout", defaults.firstPause().toMillis())));
    }

    private Optional<ProxyRoute> proxy(URI uri, Network defaults) {
        if (Proxies.bypassed(text("noproxy"), uri)) {
            return Optional.empty();
        }
        String key = text("https-proxy").isEmpty() ? "proxy" : "https-proxy";
        if (text(key).isEmpty()) {
            return defaults.proxies().apply(uri);
        }
        return Proxies.bypassed(Proxies.directHosts(environment), uri)
                ? Optional.empty()
                : Optional.of(Proxies.parse(text(key), key));
    }

    private long number(String key, long otherwise) {
        return text(key).matches("[0-9]{1,9}") ? Long.parseLong(text(key)) : otherwise;
    }

    private String defaultRegistry() {
        return text("registry").isEmpty() ? "https://" + NPMJS : text("registry");
    }

    /** Returns the key under which a registry has a part of its login, such as "_authToken". */
    public static String loginKey(String registry, String part) {
        return registry.replaceFirst("^[^/]*//([^/]*@)?", "//") + (registry.endsWith("/") ? ":" : "/:") + part;
    }

    private void add(Path file) {
        if (Files.isRegularFile(file)) {
            Map<String, String> layer = OtherSettings.isOne(file)
                    ? OtherSettings.read(file, defaultRegistry(), environment)
                    : Npmrc.parse(ManagerFiles.text(file), environment);
            layer.replaceAll((key, value) ->
                    key.matches("(.*:)?(ca|cert|key)file") ? locate(value, AtomicFiles.parent(file)) : value);
            add(layer);
        }
    }

    /** A credential without a registry's prefix belongs to the registry that is named beside it, and to no other. */
    private void add(Map<String, String> layer) {
        String registry = layer.getOrDefault("registry", "");
        for (String key : LOGIN_KEYS) {
            if (layer.containsKey(key) && !registry.isEmpty()) {
                settings.put(loginKey(registry, key), layer.get(key));
            }
        }
        settings.putAll(layer);
    }

    private String locate(String path, Path base) {
        if (path.isEmpty() || path.equals("null")) {
            return path;
        }
        return (path.startsWith("~/") ? home(environment).resolve(path.substring(2)) : base.resolve(path)).toString();
    }

    /** Returns the settings among some environment variables. */
    public static Map<String, String> variables(Map<String, String> environment) {
        Map<String, String> settings = new HashMap<>();
        environment.forEach((variable, value) -> {
            if (variable.regionMatches(true, 0, PREFIX, 0, PREFIX.length()) && !value.isEmpty()) {
                String key = variable.substring(PREFIX.length());
                if (!key.startsWith("//") && !key.startsWith("_")) {
                    key = key.toLowerCase(Locale.ROOT).replace('_', '-');
                }
                if (variable.startsWith(PREFIX) || !settings.containsKey(key)) {
                    settings.put(key, value);
                }
            }
        });
        return settings;
    }

    public static Path home(Map<String, String> environment) {
        String variable = System.getProperty("os.name").startsWith("Windows") ? "USERPROFILE" : "HOME";
        return Path.of(environment.getOrDefault(variable, System.getProperty("user.home")));
    }
}
