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

    private final List<Rule> rules;

    private record Rule(Path source, Path output, Predicate<String> takes, boolean takesAll, Filtering filtering) {

        boolean leads(Path from, Optional<Path> to) {
            return from.startsWith(source)
                    && (to.isEmpty()
                            || (to.get().startsWith(output)
                                    && SitePaths.between(output, to.get()).equals(SitePaths.between(source, from))));
        }
    }

    /** A file that the build tool copies to some path. */
    record Supply(Path file, Filtering filtering) {}

    private Packaging(List<Rule> rules) {
        this.rules = rules;
    }

    Packaging(InPlace.Part part) {
        this(new ArrayList<>());
        for (InPlace.Copy copy : part.copies()) {
            Predicate<String> included = copy.includes().isEmpty() ? path -> true : Globs.matcher(copy.includes());
            Predicate<String> excluded = Globs.matcher(copy.excludes());
            rules.add(new Rule(
                    Layout.real(copy.source()),
                    Layout.real(copy.output()),
                    path -> included.test(path) && !excluded.test(path),
                    copy.includes().isEmpty() && copy.excludes().isEmpty(),
                    copy.filtering()));
        }
    }

    /**
     * Tells whether the build tool may leave out or filter any file of a folder.
     *
     * @param output where they go, if that is known
     */
    boolean isSelective(Path folder, Optional<Path> output) {
        boolean covers = false;
        boolean takesAll = false;
        boolean filters = false;
        for (Rule rule : rules) {
            boolean leads = rule.leads(folder, output);
            covers |= leads;
            takesAll |= leads && rule.takesAll();
            filters |= rule.filtering() != Filtering.NONE
                    && (leads || rule.source().startsWith(folder));
        }
        return covers && (!takesAll || filters);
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

    boolean isEmpty() {
        return rules.isEmpty();
    }

    boolean suppliesOtherThan(Path file, Path output) {
        for (Supply supply : supplies(output)) {
            if (!supply.file().equals(file)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the rules that may fill the output of a folder from somewhere else. There are seldom any. */
    Packaging rivalsOf(Path folder, Path output) {
        List<Rule> rivals = new ArrayList<>();
        for (Rule rule : rules) {
            if ((output.startsWith(rule.output()) || rule.output().startsWith(output))
                    && !rule.leads(folder, Optional.of(output))) {
                rivals.add(rule);
            }
        }
        return new Packaging(rivals);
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
