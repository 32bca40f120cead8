package dev.biu.packages.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Json;
import dev.biu.io.TextFile;
import dev.biu.packages.project.DeclaredTools;
import dev.biu.packages.project.JsonFile;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.semver.Range;
import dev.biu.packages.semver.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The Node.js that a project asks for.
 *
 * @param text a version, a range, or an alias of nvm in lower case; empty when the project does not say
 * @param place where it is written, unless it is a parameter
 */
public record NodeRequest(String text, @Nullable Location place) {

    /** The files that name a version, in the order in which they count. */
    public static final List<String> FILES = List.of(".nvmrc", ".node-version");

    /** Today's bundlers need this release. An older one is used only where a project names it. */
    private static final int OLDEST_UNASKED = 20;

    private static final Set<String> NEWEST = Set.of("node", "latest", "current", "stable");
    private static final Set<String> ANY = Set.of("", "system", "default");
    private static final Pattern LTS = Pattern.compile("lts(?:[/-](?:\\*|latest|([a-z]+)))?");

    /** Reads the parameter, or else the files in some folders, of which the first counts most. */
    public static NodeRequest of(Options options, List<Path> folders) {
        NodeRequest request = options.get(Option.NODE_VERSION)
                .map(text -> new NodeRequest(text.strip().toLowerCase(Locale.ROOT), null))
                .or(() -> folders.stream()
                        .flatMap(folder -> FILES.stream().map(folder::resolve))
                        .flatMap(file -> inVersionFile(file).stream())
                        .findFirst())
                .or(() -> folders.stream()
                        .map(folder -> JsonFile.read(folder.resolve(PackageJson.NAME), options.get(Option.ENCODING)))
                        .flatMap(file -> inManifest(file).stream())
                        .findFirst())
                .orElse(new NodeRequest("", null));
        if (!request.isAlias() && Range.parse(request.text).isEmpty()) {
            throw new BiuException(Diagnostic.error(Json.quote(request.text) + " is not a version of Node.js.")
                    .at(request.place)
                    .withRemedy("Write a version such as 22.12.0, a range such as 22, or lts/*"
                            + (request.place == null ? " in nodeVersion." : ", or set nodeVersion.")));
        }
        return request;
    }

    /** Tells whether a release will do; {@code lts} is the name of its line, if it has one. */
    boolean accepts(Version version, String lts) {
        Matcher alias = LTS.matcher(text);
        if (alias.matches()) {
            return alias.group(1) != null
                    ? alias.group(1).equals(lts)
                    : !lts.isEmpty() && version.major() >= OLDEST_UNASKED;
        }
        return isAlias()
                ? version.major() >= OLDEST_UNASKED
                : Range.parse(text).orElseThrow().contains(version);
    }

    boolean prefersLts() {
        return !NEWEST.contains(text);
    }

    Optional<Version> exact() {
        return Version.parse(text);
    }

    String label() {
        return ANY.contains(text) ? "Node.js " + OLDEST_UNASKED + " or later" : "Node.js " + text;
    }

    private boolean isAlias() {
        return ANY.contains(text) || NEWEST.contains(text) || LTS.matcher(text).matches();
    }

    private static Optional<NodeRequest> inVersionFile(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        String text = TextFile.read(file, UTF_8).text();
        // nvm allows comments, and settings of the form key=value.
        return text.lines()
                .map(line -> line.replaceFirst("#.*", "").strip())
                .filter(line -> !line.isEmpty() && !line.matches("[A-Za-z][\\w-]*\\s*=.*"))
                .findFirst()
                .map(line ->
                        new NodeRequest(line.toLowerCase(Locale.ROOT), Location.at(file, text, text.indexOf(line))));
    }

    private static Optional<NodeRequest> inManifest(JsonFile file) {
        return DeclaredTools.wanted(file, "runtime", "node")
                .map(wanted -> new NodeRequest(wanted.range().strip().toLowerCase(Locale.ROOT), wanted.place()));
    }
}
