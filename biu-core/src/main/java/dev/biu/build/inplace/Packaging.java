package dev.biu.build.inplace;

import dev.biu.api.InPlace;
import dev.biu.api.InPlace.Filtering;
import dev.biu.source.Globs;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What the build tool does with the files of one module. */
final class Packaging {

    private final List<Rule> rules = new ArrayList<>();

    private record Rule(Path source, Path output, Predicate<String> takes, Filtering filtering) {}

    /** A file that the build tool copies to some path. */
    record Supply(Path file, Filtering filtering) {}

    Packaging(InPlace.Part part) {
        for (InPlace.Copy copy : part.copies()) {
            Predicate<String> included = copy.includes().isEmpty() ? path -> true : Globs.matcher(copy.includes());
            rules.add(new Rule(
                    Layout.real(copy.source()),
                    Layout.real(copy.output()),
                    included.and(Globs.matcher(copy.excludes()).negate()),
                    copy.filtering()));
        }
    }

    /** Tells whether the build tool decides which files of a folder are packaged. */
    boolean covers(Path folder) {
        return rules.stream().anyMatch(rule -> folder.startsWith(rule.source()));
    }

    /** Returns all that the build tool copies to a path. */
    List<Supply> supplies(Path output) {
        List<Supply> supplies = new ArrayList<>(1);
        for (Rule rule : rules) {
            if (output.startsWith(rule.output())) {
                String path = SitePaths.between(rule.output(), output);
                Path file = rule.source().resolve(path);
                if (rule.takes().test(path) && file.toFile().isFile()) {
                    supplies.add(new Supply(file, rule.filtering()));
                }
            }
        }
        return supplies;
    }

    /** Returns how a source is filtered, or nothing if the build tool leaves it out. */
    Optional<Filtering> filtering(Path source) {
        Filtering found = null;
        for (Rule rule : rules) {
            if (source.startsWith(rule.source())
                    && rule.takes().test(SitePaths.between(rule.source(), source))
                    && (found == null || rule.filtering().compareTo(found) > 0)) {
                found = rule.filtering();
            }
        }
        return Optional.ofNullable(found);
    }
}
