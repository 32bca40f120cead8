package dev.biu.report;

import dev.biu.inplace.read.AppFile;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * What a first visit of one page downloads.
 *
 * @param parts the layouts and fragments that go into it
 * @param files what it loads at once; a static page is among them
 * @param later what it loads only if a rule of its styles applies, or a picture scrolls into view
 * @param remote the URLs on other hosts, whose sizes are not known
 */
record Visit(AppFile page, Set<AppFile> parts, Set<AppFile> files, Set<AppFile> later, Set<String> remote) {
    Visit(AppFile page) {
        this(page, new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashSet<>());
    }

    long sum(ToLongFunction<AppFile> size) {
        long sum = 0;
        for (AppFile file : files) {
            sum += size.applyAsLong(file);
        }
        return sum;
    }
}
