package dev.biu.inplace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.bundle.link.OutputNames;
import dev.biu.inplace.Application.Target;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.output.Content;
import dev.biu.output.HashedUrl;
import dev.biu.source.Once;
import dev.biu.source.Url;
import dev.biu.source.text.Edit;
import dev.biu.syntax.html.TemplateUrl.QueryEnd;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Makes the final bytes of scripts and stylesheets, and the versions that are their hashes. Thread-safe. */
final class Versions {
    private final Application application;
    private final Permissions permissions;
    private final Minifier minifier;
    private final Once<AppFile, Optional<Improved>> improved = new Once<>();
    private final Once<String, Optional<String>> versions = new Once<>();
    private final Set<HashedUrl> made = ConcurrentHashMap.newKeySet();

    /**
     * @param urls how many gained a version
     * @param maps the source map by its path, if there is one
     */
    record Improved(Content content, int urls, Map<Path, Content> maps) {}

    Versions(Application application, Permissions permissions, Minifier minifier) {
        this.application = application;
        this.permissions = permissions;
        this.minifier = minifier;
    }

    /** Returns nothing if a script or stylesheet stays as it is. */
    Optional<Improved> improved(AppFile file) {
        return improved.get(file, () -> {
            if (!file.isCode() || permissions.keptBecause(file).isPresent()) {
                return Optional.empty();
            }
            if (file.kind == Kind.SCRIPT) {
                return minifier.script(file).map(minified -> withMap(file, minified, 0));
            }
            // A stylesheet cannot hold a hash of itself.
            List<Target> targets = application.targets(file).stream()
                    .filter(target -> !leadsTo(target.path(), file.path, new HashSet<>()))
                    .toList();
            List<Edit> edits = edits(application.reader.text(file).text(), targets);
            Improved result = withMap(file, minifier.stylesheet(file, edits), edits.size());
            return Optional.of(result)
                    .filter(unused -> !Arrays.equals(result.content().bytes(), file.bytes()));
        });
    }

    /** Returns the insertions that give URLs their versions. */
    List<Edit> edits(String text, List<Target> targets) {
        List<Edit> edits = new ArrayList<>();
        for (Target target : targets) {
            if (permissions.takesVersion(target)) {
                QueryEnd end = target.mention().url().end().orElseThrow();
                // An overlay that biu has built has its versions already.
                versions.get(target.path(), () -> version(target.path()))
                        .filter(version -> !text.startsWith(version, end.offset() - version.length()))
                        .ifPresent(version -> edits.add(Edit.insert(end.offset(), end.separator() + "v=" + version)));
            }
        }
        return edits;
    }

    /** Returns the versions that were made so far. */
    Set<HashedUrl> made() {
        return made;
    }

    /** Returns the bytes that are served. */
    byte[] bytes(AppFile file) {
        return improved(file).map(result -> result.content().bytes()).orElseGet(file::bytes);
    }

    private Optional<String> version(String path) {
        if (permissions.bareBecause(path).isPresent()) {
            return Optional.empty();
        }
        List<String> digests = permissions.servedBytes(path).stream()
                .map(file -> improved(file)
                        .map(result -> result.content().digest())
                        .orElseGet(() -> application.reader.digest(file)))
                .distinct()
                .sorted()
                .toList();
        String version = OutputNames.shortHash(String.join(" ", digests));
        digests.forEach(digest -> made.add(new HashedUrl(path + "?v=" + version, digest)));
        return Optional.of(version);
    }

    boolean leadsTo(String from, String to, Set<String> visited) {
        return from.equals(to)
                || (visited.add(from)
                        && application.served.at(from).stream()
                                .flatMap(file -> application.targets(file).stream())
                                .anyMatch(target -> leadsTo(target.path(), to, visited)));
    }

    private Improved withMap(AppFile file, Minifier.Minified minified, int urls) {
        byte[] bytes = minified.bytes();
        if (minified.map().isEmpty()) {
            return new Improved(Content.of(bytes), urls, Map.of());
        }
        // A map that the application has is of the file as it was.
        String name = file.name() + (application.served.at(file.path + ".map").isEmpty() ? ".map" : ".min.map");
        String url = "# sourceMappingURL=" + Url.encode(name);
        bytes = (new String(bytes, UTF_8) + (file.kind == Kind.SCRIPT ? "\n//" + url : "\n/*" + url + " */"))
                .getBytes(UTF_8);
        return new Improved(
                Content.of(bytes),
                urls,
                Map.of(
                        file.output().resolveSibling(name),
                        Content.of(minified.map().get().getBytes(UTF_8))));
    }
}
