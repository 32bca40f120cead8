package dev.biu.inplace;

import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.AppFile.Role;
import dev.biu.source.SitePaths;
import dev.biu.syntax.html.TemplateUrl.Lead;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Finds the file to which a URL leads, without knowing below which prefix the application serves its folders. */
final class ServedFiles {
    /** Several files share a path when two folders or modules have it. Which of them is served is not known. */
    private final Map<String, List<AppFile>> byPath = new HashMap<>();

    private final Map<String, List<String>> pathsByName = new HashMap<>();

    /** @param fold what makes two paths the same */
    ServedFiles(List<AppFile> files, UnaryOperator<String> fold) {
        for (AppFile file : files) {
            if (!file.isMarkup()) {
                String path = fold.apply(file.path);
                List<AppFile> same = byPath.computeIfAbsent(path, unused -> new ArrayList<>(1));
                if (same.isEmpty()) {
                    pathsByName
                            .computeIfAbsent(SitePaths.fileName(path), name -> new ArrayList<>(1))
                            .add(path);
                }
                same.add(file);
            }
        }
    }

    List<AppFile> at(String path) {
        return byPath.getOrDefault(path, List.of());
    }

    /**
     * Returns the path below the served folders, unless there is none or more than one that could be meant.
     */
    Optional<String> resolve(String url, Lead lead, AppFile from, boolean hasBase) {
        List<String> named = pathsByName.get(SitePaths.fileName(url));
        String tail = SitePaths.resolve("", url);
        if (named == null || ("/" + tail).contains("/webjars/")) {
            return Optional.empty();
        }
        if (lead == Lead.ROOT) {
            return longestTail(tail, named).or(() -> hidden(tail, named));
        }
        Set<String> candidates = new HashSet<>();
        if (lead == Lead.HERE) {
            String beside = SitePaths.resolve(SitePaths.directory(from.path), url);
            if (from.kind != Kind.TEMPLATE && !hasBase) {
                // With more ".." than it has folders above it, a URL leads through the prefix.
                return named.contains(beside) || !climbsOut(url, from)
                        ? Optional.of(beside).filter(named::contains)
                        : longestTail(tail, named);
            }
            Stream.of(beside, tail).filter(named::contains).forEach(candidates::add);
        }
        if (candidates.isEmpty()) {
            longestTail(tail, named).ifPresent(candidates::add);
            named.stream().filter(path -> path.endsWith("/" + tail)).forEach(candidates::add);
        }
        return candidates.isEmpty() ? hidden(tail, named) : only(candidates);
    }

    /** A handler maps some folder below the templates or WEB-INF to some prefix, so only the ends must agree. */
    private Optional<String> hidden(String url, List<String> paths) {
        String folder = SitePaths.directory(url);
        String end = "/" + url.substring(folder.lastIndexOf('/', folder.length() - 2) + 1);
        return only(paths.stream()
                .filter(path -> at(path).get(0).role == Role.HIDDEN && !folder.isEmpty() && path.endsWith(end))
                .toList());
    }

    private static Optional<String> only(Collection<String> paths) {
        return paths.size() == 1 ? paths.stream().findFirst() : Optional.empty();
    }

    private static Optional<String> longestTail(String url, List<String> paths) {
        String longest = null;
        for (String path : paths) {
            boolean isTail =
                    url.equals(path) || (url.endsWith(path) && url.startsWith("/", url.length() - path.length() - 1));
            if (isTail && (longest == null || path.length() > longest.length())) {
                longest = path;
            }
        }
        return Optional.ofNullable(longest);
    }

    private static boolean climbsOut(String url, AppFile from) {
        String fence = "\0/"; // no URL can lead back into a folder of this name
        return !SitePaths.resolve(fence + SitePaths.directory(from.path), url).startsWith(fence);
    }
}
