package dev.biu.build.inplace;

import dev.biu.api.InPlace;
import dev.biu.api.InPlace.Filtering;
import dev.biu.source.Globs;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What the build tool does with the files of one module. */
final class Packaging {

    private final List<Rule> rules = new ArrayList<>();

    private record Rule(Path source, Path output, Predicate<String> takes, Filtering filtering) {

        boolean leads(Path from, Optional<Path> to) {
            return from.startsWith(source)
                    && (to.isEmpty() || to.get().equals(output.resolve(source.relativize(from))));
        }
    }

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

    /**
     * Tells whether the build tool decides which files of a folder are packaged.
     *
     * @param output where they go, if that is known
     */
    boolean covers(Path folder, Optional<Path> output) {
        return rules.stream().anyMatch(rule -> rule.leads(folder, output));
    }

    /** Returns all that the build tool copies to a path. */
    List<Supply> supplies(Path output) {
        List<Supply> supplies = new ArrayList<>(1);
        for (Rule rule : rules) {
            if (output.startsWith(rule.output())) {
                String path = SitePaths.between(rule.output(), output);
                Path file = rule.source().resolve(path);
                if (rule.takes().test(path) && Files.isRegularFile(file)) {
                    supplies.add(new Supply(file, rule.filtering()));
                }
            }
        }
        return supplies;
    }

    /** Returns how a source is filtered, or nothing if the build tool leaves it out. */
    Optional<Filtering> filtering(Path source, Optional<Path> output) {
        Filtering found = null;
        for (Rule rule : rules) {
            if (rule.leads(source, output)
                    && rule.takes().test(SitePaths.between(rule.source(), source))
                    && (found == null || rule.filtering().compareTo(found) > 0)) {
                found = rule.filtering();
            }
        }
        return Optional.ofNullable(found);
    }
}
