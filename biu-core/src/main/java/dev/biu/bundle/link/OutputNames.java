package dev.biu.bundle.link;

import dev.biu.api.Naming;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Digests;
import dev.biu.source.Globs;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.PublishRules;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The naming options: where a piece goes, given its hash. */
public final class OutputNames {

    /** As long as the longest {@code [hash:N]}. */
    static final String UNKNOWN_HASH = "0".repeat(32);

    private static final int HASH_LENGTH = 8;
    private static final String ALPHABET = "abcdefghijklmnopqrstuvwxyz0123456789";
    private static final String UNCHANGED = "[dir]/[name].[ext]";

    private final Layout layout;
    private final SourceTree tree;
    private final Naming naming;
    private final boolean hashQuery;
    private final Set<Path> pinned;
    private final Set<Path> anchored;
    private final Predicate<String> keepsPath;

    /** @param query such as {@code v=ab12cd34}, or empty */
    public record Name(String path, String query) {}

    public OutputNames(SourceTree tree, Options options, PublishRules rules) {
        this.pinned = Set.copyOf(rules.pinned());
        this.anchored = rules.anchored();
        this.layout = tree.layout();
        this.tree = tree;
        this.naming = options.get(Option.NAMING);
        this.hashQuery = options.get(Option.HASH_QUERY);
        List<String> kept = options.get(Option.KEEP_ORIGINAL_PATHS);
        this.keepsPath = kept.equals(List.of("true")) ? path -> true : Globs.matcher(kept);
    }

    /** Returns a hash of a text in the form that names and versions have. */
    public static String shortHash(String text) {
        return hash(Digests.sha256(text)).substring(0, HASH_LENGTH);
    }

    /** Letters of one case only, since some file systems ignore it. */
    static String hash(String hexDigest) {
        StringBuilder hash = new StringBuilder();
        for (int i = 0; i < hexDigest.length(); i += 2) {
            hash.append(ALPHABET.charAt(Integer.parseInt(hexDigest, i, i + 2, 16) % ALPHABET.length()));
        }
        return hash.toString();
    }

    public boolean dependsOnContent(Piece piece) {
        return pattern(piece).contains("[hash") || hasQuery(piece);
    }

    /** Tells whether a file's name, and the references to it, must stay. */
    boolean isKept(Piece piece) {
        Ref ref = piece.ref();
        if (ref.role() == Role.CHUNK) {
            return ref.variant().startsWith(Ref.LAZY_ENTRY) && pinned.contains(ref.file());
        }
        return ref.role() != Role.IMPORTED_STYLES
                && (pinned.contains(ref.file())
                        || layout.sitePath(ref.file()).filter(keepsPath).isPresent());
    }

    Name of(Piece piece, String hash) {
        String pattern = pattern(piece);
        String fileName = SitePaths.fileName(piece.path());
        String stem = SitePaths.withoutExtension(fileName);
        if (stem.equals(fileName)) {
            pattern = pattern.replace(".[ext]", "");
        }
        StringBuilder path = new StringBuilder();
        int i = 0;
        while (i < pattern.length()) {
            int end = pattern.charAt(i) == '[' ? pattern.indexOf(']', i) + 1 : i + 1;
            String field = pattern.substring(i, end);
            path.append(
                    switch (field) {
                        case "[dir]" -> (home(piece) + SitePaths.directory(piece.path())).replaceFirst("/$", "");
                        case "[name]" -> stem;
                        case "[ext]" -> fileName.substring(Math.min(stem.length() + 1, fileName.length()));
                        case "[hash]" -> hash.substring(0, HASH_LENGTH);
                        default ->
                            field.startsWith("[hash:")
                                    ? hash.substring(
                                            0, Integer.parseInt(field, "[hash:".length(), field.length() - 1, 10))
                                    : field;
                    });
            i = end;
        }
        return new Name(
                SitePaths.resolve("", path.toString()), hasQuery(piece) ? "v=" + hash.substring(0, HASH_LENGTH) : "");
    }

    /**
     * Security rules commonly open css/ and js/ alone. Where the site has those, the files of packages go below them,
     * so that what lets a stylesheet load lets its fonts load too.
     */
    private String home(Piece piece) {
        if (!piece.path().startsWith("vendor/")
                || piece.ref().role() == Role.COPY
                || !layout.isDependency(piece.ref().file())) {
            return "";
        }
        return (piece.path().endsWith(".js") || piece.path().endsWith(".wasm")
                        ? Stream.of("js/", "css/")
                        : Stream.of("css/", "js/"))
                .filter(folder -> !tree.sourcesBelow(folder).isEmpty())
                .findFirst()
                .orElse("");
    }

    private boolean hasQuery(Piece piece) {
        return hashQuery && piece.ref().role() != Role.PAGE && !isFixed(piece);
    }

    private boolean isFixed(Piece piece) {
        Role role = piece.ref().role();
        return role == Role.COPY
                || role == Role.SERVICE_WORKER
                || SitePaths.fileName(piece.path()).equals("favicon.ico")
                || (role == Role.ASSET
                        && SitePaths.withoutExtension(piece.path()).equals("favicon"))
                || isKept(piece);
    }

    private String pattern(Piece piece) {
        if (isFixed(piece)) {
            return UNCHANGED;
        }
        String pattern = switch (piece.ref().role()) {
            case PAGE -> naming.page();
            case CHUNK -> naming.chunk();
            case STYLESHEET, IMPORTED_STYLES -> naming.css();
            case ASSET, WEB_MANIFEST -> naming.asset();
            default -> naming.js();
        };
        // A manifest's start_url and scope lead from its folder.
        boolean staysInFolder = piece.ref().role() == Role.WEB_MANIFEST
                || (piece.ref().role() != Role.PAGE
                        && anchored.contains(piece.ref().file()));
        if (staysInFolder && !pattern.matches("\\[dir]/[^/]+")) {
            pattern = pattern.contains("[hash") ? Naming.DEFAULT.asset() : UNCHANGED;
        }
        return hashQuery && pattern.equals(Naming.DEFAULT.js()) ? UNCHANGED : pattern;
    }
}
