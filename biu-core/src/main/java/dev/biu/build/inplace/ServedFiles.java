package dev.biu.build.inplace;

import dev.biu.build.inplace.read.AppFile;
import dev.biu.build.inplace.read.AppFile.Kind;
import dev.biu.build.inplace.read.WrittenPath;
import dev.biu.build.inplace.read.WrittenPath.Lead;
import dev.biu.source.SitePaths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the file to which a URL leads, without knowing below which prefix the application serves its folders. */
final class ServedFiles {

    /** Several files share a path when two folders or modules have it. Which of them is served is not known. */
    private final Map<String, List<AppFile>> byPath = new HashMap<>();

    private final Map<String, List<String>> pathsByName = new HashMap<>();

    ServedFiles(List<AppFile> files) {
        for (AppFile file : files) {
            if (!file.isMarkup()) {
                List<AppFile> same = byPath.computeIfAbsent(file.path, path -> new ArrayList<>(1));
                if (same.isEmpty()) {
                    pathsByName
                            .computeIfAbsent(file.name(), name -> new ArrayList<>(1))
                            .add(file.path);
                }
                same.add(file);
            }
        }
    }

    List<AppFile> at(String path) {
        return byPath.getOrDefault(path, List.of());
    }

    /** Returns the path below the served folders, unless there is none or more than one that could be meant. */
    Optional<String> resolve(WrittenPath url, AppFile from, boolean hasBase) {
        List<String> named = pathsByName.get(SitePaths.fileName(url.path()));
        String tail = SitePaths.resolve("", url.path());
        if (named == null || ("/" + tail).contains("/webjars/")) {
            return Optional.empty();
        }
        if (url.lead() == Lead.ROOT) {
            return longestTail(tail, named);
        }
        Set<String> candidates = new HashSet<>();
        if (url.lead() == Lead.HERE) {
            String beside = SitePaths.resolve(SitePaths.directory(from.path), url.path());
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
        return candidates.size() == 1 ? candidates.stream().findFirst() : Optional.empty();
    }

    private static Optional<String> longestTail(String url, List<String> paths) {
        String longest = null;
        for (String path : paths) {
            boolean isTail =
                    url.endsWith(path) && (url.equals(path) || url.startsWith("/", url.length() - path.length() - 1));
            if (isTail && (longest == null || path.length() > longest.length())) {
                longest = path;
            }
        }
        return Optional.ofNullable(longest);
    }

    private static boolean climbsOut(WrittenPath url, AppFile from) {
        String fence = "\0/"; // no URL can lead back into a folder of this name
        return !SitePaths.resolve(fence + SitePaths.directory(from.path), url.path())
                .startsWith(fence);
    }
}
