package dev.biu.packages.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The registries and logins in the settings of pnpm, Yarn and Bun, under the names that .npmrc has for them. biu needs them to fetch that manager, and its engines. */
final class OtherSettings {
    static final String YARN_CLASSIC = ".yarnrc";
    static final String YARN = ".yarnrc.yml";

    private static final Pattern YARN_CLASSIC_LINE = Pattern.compile(
            "\"?(?:--install\\.|--)?((?:@[^:]+:)?registry|(?:https-)?proxy|cafile)\"?:?\\s+(?:\"([^\"]*)\"|([^\\s#]+))");
    private static final Pattern YARN_VARIABLE = Pattern.compile("\\$\\{(\\w+)(?:(:?)-([^}]*))?}");
    private static final Pattern BUN_VARIABLE = Pattern.compile("^\\$\\{?(\\w+)}?$");
    private static final Map<String, String> YARN_NAMES = Map.of(
            "httpProxy", "proxy",
            "httpsProxy", "https-proxy",
            "caFilePath", "cafile",
            "httpsCaFilePath", "cafile",
            "httpsCertFilePath", "certfile",
            "httpsKeyFilePath", "keyfile");

    private final Map<String, String> environment;
    private final Map<String, String> settings = new LinkedHashMap<>();

    private OtherSettings(Map<String, String> environment) {
        this.environment = environment;
    }

    /** Returns the names of the files in which the manager of some folders keeps its settings. */
    static List<String> fileNames(List<Path> projects) {
        Predicate<String> has = name -> projects.stream().anyMatch(folder -> Files.exists(folder.resolve(name)));
        if (has.test("pnpm-lock.yaml")) {
            return List.of("pnpm-workspace.yaml");
        }
        if (has.test("yarn.lock")) {
            return List.of(YARN_CLASSIC, YARN);
        }
        return has.test("bun.lock") || has.test("bun.lockb") ? List.of(".bunfig.toml", "bunfig.toml") : List.of();
    }

    static boolean isOne(Path file) {
        return String.valueOf(file.getFileName()).matches("\\.yarnrc(\\.yml)?|\\.?bunfig\\.toml|pnpm-workspace\\.yaml");
    }

    /** Reads a file; {@code registry} is the one that holds so far, to which a login without an address belongs. */
    static Map<String, String> read(Path file, String registry, Map<String, String> environment) {
        OtherSettings other = new OtherSettings(environment);
        String name = String.valueOf(file.getFileName());
        if (name.equals(YARN_CLASSIC)) {
            other.yarnClassic(file);
        } else if (name.equals(YARN)) {
            other.yarn(YamlFile.read(file), registry);
        } else if (name.endsWith(".toml")) {
            other.bun(TomlStrings.parse(ManagerFiles.text(file)), registry);
        } else {
            other.pnpm(YamlFile.read(file));
        }
        return other.settings;
    }

    /** Returns what the variables of Yarn and Bun say. */
    static Map<String, String> fromVariables(List<String> fileNames, String registry, Map<String, String> environment) {
        OtherSettings other = new OtherSettings(environment);
        if (fileNames.contains(YARN)) {
            other.yarn(
                    Map.of(
                            "npmRegistryServer",
                                    environment.getOrDefault(
                                            "YARN_NPM_REGISTRY_SERVER", environment.getOrDefault("YARN_REGISTRY", "")),
                            "npmAuthToken", environment.getOrDefault("YARN_NPM_AUTH_TOKEN", ""),
                            "npmAuthIdent", environment.getOrDefault("YARN_NPM_AUTH_IDENT", "")),
                    registry);
        } else if (fileNames.contains("bunfig.toml")) {
            other.put("registry", environment.getOrDefault("BUN_CONFIG_REGISTRY", ""));
        }
        return other.settings;
    }

    private void yarnClassic(Path file) {
        for (String line : ManagerFiles.text(file).lines().map(String::strip).toList()) {
            Matcher setting = YARN_CLASSIC_LINE.matcher(line);
            if (setting.lookingAt()) {
                String value = setting.group(2) == null
                        ? setting.group(3)
                        : setting.group(2).replace("\\\\", "\\");
                put(setting.group(1), value);
            }
        }
    }

    private void yarn(Map<String, Object> yaml, String inherited) {
        YARN_NAMES.forEach((theirs, ours) -> put(ours, expand(yaml.get(theirs))));
        put("registry", expand(yaml.get("npmRegistryServer")));
        String registry = settings.getOrDefault("registry", inherited);
        yarnLogin(registry, yaml);
        Json.object(yaml.get("npmRegistries")).forEach((url, login) -> yarnLogin(expand(url), Json.object(login)));
        Json.object(yaml.get("npmScopes")).forEach((scope, value) -> {
            String own = expand(Json.object(value).get("npmRegistryServer"));
            put("@" + scope + ":registry", own);
            yarnLogin(own.isEmpty() ? registry : own, Json.object(value));
        });
    }

    private void yarnLogin(String registry, Map<String, Object> yaml) {
        String ident = expand(yaml.get("npmAuthIdent"));
        put(NpmConfig.loginKey(registry, "_authToken"), expand(yaml.get("npmAuthToken")));
        put(NpmConfig.loginKey(registry, "_auth"), ident.contains(":") ? base64(ident) : ident);
    }

    private void pnpm(Map<String, Object> yaml) {
        put("registry", expand(yaml.get("registry")));
        Json.object(yaml.get("registries"))
                .forEach((scope, url) -> put(scope.equals("default") ? "registry" : scope + ":registry", expand(url)));
    }

    private void bun(Map<List<String>, String> toml, String inherited) {
        toml.replaceAll((path, value) -> BUN_VARIABLE
                .matcher(value)
                .replaceAll(variable -> Matcher.quoteReplacement(
                        environment.getOrDefault(variable.group(1), "${" + variable.group(1) + "}"))));
        put("cafile", toml.getOrDefault(List.of("install", "cafile"), ""));
        put("ca", toml.getOrDefault(List.of("install", "ca"), ""));
        bunRegistry("registry", List.of("install", "registry"), toml, inherited);
        for (List<String> path : toml.keySet()) {
            if (path.size() > 2 && path.subList(0, 2).equals(List.of("install", "scopes"))) {
                String key = path.get(2).replaceFirst("^@?", "@") + ":registry";
                bunRegistry(key, path.subList(0, 3), toml, settings.getOrDefault("registry", inherited));
            }
        }
    }

    /** A registry is a URL, or a table with "url" and a login. */
    private void bunRegistry(String key, List<String> path, Map<List<String>, String> toml, String inherited) {
        Function<String, String> field = name ->
                toml.getOrDefault(Stream.concat(path.stream(), Stream.of(name)).toList(), "");
        put(key, toml.getOrDefault(path, field.apply("url")));
        String registry = settings.getOrDefault(key, inherited);
        put(NpmConfig.loginKey(registry, "_authToken"), field.apply("token"));
        if (!field.apply("username").isEmpty()) {
            put(NpmConfig.loginKey(registry, "_auth"), base64(field.apply("username") + ":" + field.apply("password")));
        }
    }

    /** A variable that is not set and has no default stays as written. */
    private String expand(@Nullable Object value) {
        return YARN_VARIABLE.matcher(Json.string(value)).replaceAll(variable -> {
            String set = environment.get(variable.group(1));
            boolean unset = set == null || (set.isEmpty() && ":".equals(variable.group(2)));
            return Matcher.quoteReplacement(
                    unset ? Objects.requireNonNullElse(variable.group(3), variable.group()) : set);
        });
    }

    private void put(String key, String value) {
        if (!value.isEmpty()) {
            settings.put(
                    key, key.endsWith("registry") ? value.replace("registry.yarnpkg.com", NpmConfig.NPMJS) : value);
        }
    }

    private static String base64(String login) {
        return NpmConfig.unsetVariable(login).isPresent()
                ? login
                : Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
    }
}
