package dev.biu.packages.manager;

import dev.biu.api.Host;
import dev.biu.io.AtomicFiles;
import dev.biu.packages.node.NodeJs;
import dev.biu.packages.node.SearchPath;
import dev.biu.packages.registry.RegistryAccess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The variables with which a package manager and its scripts run. They hold no login of a registry. */
final class ManagerVariables {

    private static final Map<String, String> QUIET = Map.of(
            "npm_config_update_notifier", "false",
            "pnpm_config_update_notifier", "false",
            "NO_UPDATE_NOTIFIER", "1",
            "NG_CLI_ANALYTICS", "false");

    private ManagerVariables() {}

    static Map<String, String> of(Host host, NodeJs node, ManagerProgram program, RegistryAccess access) {
        Map<String, String> variables = new TreeMap<>(host.environment());
        QUIET.forEach(variables::putIfAbsent);
        switch (program.kind()) {
            case PNPM -> {
                // biu has just installed, and another module may be using node_modules.
                variables.put("pnpm_config_verify_deps_before_run", "false");
                // biu has chosen the version. Else pnpm looks itself up in the registry, and notes that in the lock
                // file.
                variables.put("pnpm_config_pm_on_fail", "ignore");
            }
            case YARN_CLASSIC -> variables.putIfAbsent("YARN_DISABLE_SELF_UPDATE_CHECK", "true");
            case YARN -> variables.putIfAbsent("YARN_ENABLE_TELEMETRY", "false");
            case NPM -> {
                // It does not know --include=dev, and else goes by NODE_ENV.
                if (program.version().startsWith("6.")) {
                    variables.put("npm_config_production", "false");
                }
            }
            case BUN -> {}
        }
        access.proxy().ifPresent(proxy -> {
            Stream.of("http_proxy", "https_proxy").forEach(name -> putInBothCases(variables, name, proxy));
            putInBothCases(variables, "no_proxy", String.join(",", access.directHosts()));
        });
        // A folder such as /usr/bin stays where it is, or it would hide the user's other programs.
        if (!isFirstOnPath(node, variables)) {
            SearchPath.prepend(variables, AtomicFiles.parent(node.executable()));
        }
        program.commands().ifPresent(folder -> SearchPath.prepend(variables, folder));
        return variables;
    }

    /** Tools differ in which of the two they read. On Windows they are one. */
    static void putInBothCases(Map<String, String> variables, String name, String value) {
        variables.keySet().removeIf(name::equalsIgnoreCase);
        variables.put(name, value);
        if (File.separatorChar == '/') {
            variables.put(name.toUpperCase(Locale.ROOT), value);
        }
    }

    private static boolean isFirstOnPath(NodeJs node, Map<String, String> variables) {
        Optional<Path> first = SearchPath.node(variables);
        try {
            return first.isPresent() && Files.isSameFile(first.get(), node.executable());
        } catch (IOException e) {
            return false;
        }
    }
}
