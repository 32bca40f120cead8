package dev.biu.build.inplace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.build.inplace.Application.Target;
import dev.biu.build.inplace.read.AppFile;
import dev.biu.build.inplace.read.Mention;
import dev.biu.build.link.OutputNames;
import dev.biu.source.Checksum;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * The versions of served files. One is made from all that decides a file's final bytes, and not from those bytes, so
 * that the build of another module can work it out too. Thread-safe.
 */
final class Versions {

    private final Application application;
    private final Function<AppFile, String> assetDigests;
    private final Minifier minifier;
    private final Map<String, Optional<String>> versions = new ConcurrentHashMap<>();

    Versions(Application application, Function<AppFile, String> assetDigests, Minifier minifier) {
        this.application = application;
        this.assetDigests = assetDigests;
        this.minifier = minifier;
    }

    /** Returns the insertions that give URLs their versions. */
    List<Edit> edits(List<Target> targets) {
        List<Edit> edits = new ArrayList<>();
        for (Target target : targets) {
            if (application.takesVersion(target)) {
                versions.computeIfAbsent(target.path(), this::version)
                        .ifPresent(version -> edits.add(target.mention().url().withVersion(version)));
            }
        }
        return edits;
    }

    /** @param css what has become of the file's text */
    List<Edit> inStylesheet(AppFile file, String css) {
        return edits(application.resolve(file, Mention.inCss(css, new Span(0, css.length()), "&")));
    }

    /** A stylesheet holds the versions of what it names, so its own covers all that it leads to, through cycles too. */
    private Optional<String> version(String path) {
        if (application.bareBecause(path).isPresent()) {
            return Optional.empty();
        }
        List<String> parts = new ArrayList<>();
        Set<String> reached = new HashSet<>(List.of(path));
        for (Deque<String> pending = new ArrayDeque<>(reached); !pending.isEmpty(); ) {
            for (AppFile file : application.served.at(pending.remove())) {
                boolean changes = file.isCode() && application.keptBecause(file).isEmpty();
                parts.add((file.isCode() ? application.reading(file).digest() : assetDigests.apply(file))
                        + (changes ? minifier.settings(file, application.clues.readsParameterNames) : ""));
                for (Target target : changes ? application.targets(file) : List.<Target>of()) {
                    if (application.bareBecause(target.path()).isEmpty() && reached.add(target.path())) {
                        pending.add(target.path());
                    }
                }
            }
        }
        // Modules list each other's files in different orders.
        Collections.sort(parts);
        return Optional.of(
                OutputNames.shortHash(Checksum.of(String.join("\n", parts).getBytes(UTF_8))));
    }
}
