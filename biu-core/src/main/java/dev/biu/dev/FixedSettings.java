package dev.biu.dev;

import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.util.List;

/** What a session reads once, as it starts. A Vite config can change these later, and the user must then be told. */
final class FixedSettings {
    private static final List<Option<?>> OF_WATCHER = List.of(Option.SOURCE_DIRECTORY, Option.STATIC_DIRECTORY);
    private static final List<Option<?>> OF_SERVER = List.of(
            Option.SOURCE_DIRECTORY,
            Option.STATIC_DIRECTORY,
            Option.PUBLIC_PATH,
            Option.PORT,
            Option.PROXY,
            Option.HEADERS);

    private final Options atStart;
    private final List<Option<?>> fixed;
    private final Host host;
    private List<Option<?>> reported = List.of();

    FixedSettings(Options atStart, boolean serves, Host host) {
        this.atStart = atStart;
        this.fixed = serves ? OF_SERVER : OF_WATCHER;
        this.host = host;
    }

    void compare(Options now) {
        List<Option<?>> changed = fixed.stream()
                .filter(option -> !now.get(option).equals(atStart.get(option)))
                .toList();
        if (!changed.isEmpty() && !changed.equals(reported)) {
            List<String> names = changed.stream().map(Option::name).toList();
            host.log(
                    Level.WARNING,
                    "The project's setup changed " + String.join(" and ", names) + ". Restart to apply that.");
        }
        reported = changed;
    }
}
