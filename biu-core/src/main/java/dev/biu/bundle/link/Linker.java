package dev.biu.bundle.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Options;
import dev.biu.bundle.link.OutputNames.Name;
import dev.biu.bundle.link.Placeholders.Hole;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.output.Content;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import dev.biu.source.Workers;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * Names pieces and fills in their placeholders. A piece is hashed after the pieces that it names, so that its hash
 * covers its final bytes. Pieces that name each other are hashed as one.
 */
public final class Linker {

    private static final String LAZY_IMPORT = "import(";

    private final Placeholders links;
    private final OutputNames names;
    private final UrlWriter urls;
    private final Function<Ref, Piece> pieces;
    private final Map<Ref, List<Hole>> holes = new LinkedHashMap<>();
    private final Map<Ref, Name> named = new HashMap<>();
    private final Map<Ref, Linked> linked = new LinkedHashMap<>();
    private final DistinctPaths distinctPaths = new DistinctPaths();

    /**
     * A piece with its final name and bytes.
     *
     * @param query the version that hashQuery adds to its URL, or empty
     * @param targets all that it links to
     * @param imports those that its import statements name
     * @param lazyImports those that it loads with {@code import()}
     */
    public record Linked(
            Piece piece,
            String path,
            String query,
            Content content,
            Optional<Content> sourceMap,
            List<Ref> targets,
            List<Ref> imports,
            List<Ref> lazyImports) {}

    /** @param pieces gives the piece of each reference; two references can stand for one piece */
    public Linker(OutputNames names, Options options, Placeholders links, Function<Ref, Piece> pieces) {
        this.links = links;
        this.names = names;
        this.urls = new UrlWriter(options);
        this.pieces = pieces;
    }

    /** Links the roots, and whatever they and the templates lead to. */
    public Map<Ref, Linked> link(Collection<Ref> roots, Collection<Piece.Text> templates) {
        Deque<Ref> pending = new ArrayDeque<>();
        roots.forEach(root -> pending.add(canonical(root)));
        templates.forEach(
                template -> pending.addAll(targets(links.holes(template.code().text()))));
        while (!pending.isEmpty()) {
            Ref ref = pending.remove();
            if (!holes.containsKey(ref)) {
                Piece piece = pieces.apply(ref);
                List<Hole> found = piece instanceof Piece.Text text
                        ? links.holes(text.code().text())
                        : List.of();
                holes.put(ref, found);
                pending.addAll(targets(found));
            }
        }
        holes.keySet().stream()
                .map(pieces)
                .filter(piece -> !names.dependsOnContent(piece))
                .sorted(DistinctPaths.ORDER)
                .forEach(piece -> name(piece, OutputNames.UNKNOWN_HASH));
        Cycles.leavesFirst(holes.keySet(), this::dependencies).forEach(this::linkTogether);
        return linked;
    }

    /** Fills in a server template, whose URLs lead from the root of the site. Call {@link #link} first. */
    public Content fill(Piece.Text template) {
        Code code = render(template, "", links.holes(template.code().text()));
        return Content.of(template.encoding().encode(code.text()));
    }

    private Ref canonical(Ref ref) {
        return pieces.apply(ref).ref();
    }

    private List<Ref> targets(List<Hole> found) {
        return found.stream()
                .map(hole -> hole.link().target())
                .filter(target -> target.role() != Role.PLACE)
                .map(this::canonical)
                .distinct()
                .toList();
    }

    private List<Hole> holesOf(Ref ref) {
        return holes.getOrDefault(ref, List.of());
    }

    /** A target whose name is fixed need not come first, unless its digest is wanted. */
    private Collection<Ref> dependencies(Ref ref) {
        return targets(holesOf(ref).stream()
                .filter(hole -> hole.link().form() == Link.Form.INTEGRITY
                        || (hole.link().target().role() != Role.PLACE
                                && names.dependsOnContent(
                                        pieces.apply(hole.link().target()))))
                .toList());
    }

    private void linkTogether(List<Ref> cycle) {
        List<Piece> members =
                cycle.stream().map(pieces).sorted(DistinctPaths.ORDER).toList();
        List<Piece> hashed = members.stream().filter(names::dependsOnContent).toList();
        // Drafts lack the hashes of this cycle alone. Those follow from the drafts, so equal drafts mean equal bytes.
        hashed.forEach(piece -> named.put(piece.ref(), names.of(piece, OutputNames.UNKNOWN_HASH)));
        List<Linked> drafts = hashed.stream().map(this::finish).toList();
        StringBuilder digests = new StringBuilder();
        for (Linked draft : drafts) {
            // A map is named after its file, so its changes must change that name too.
            digests.append(draft.content().digest())
                    .append(draft.sourceMap().map(Content::digest).orElse(""));
        }
        String whole = Digests.sha256(digests.toString());
        for (Piece piece : hashed) {
            String own = piece.path() + piece.ref().role() + piece.ref().variant();
            name(piece, OutputNames.hash(hashed.size() == 1 ? whole : Digests.sha256(whole + own)));
        }
        for (Piece piece : members) {
            boolean isFinal = drafts.size() == 1
                    && members.size() == 1
                    && !drafts.get(0).targets().contains(piece.ref());
            linked.put(piece.ref(), isFinal ? renamed(drafts.get(0)) : finish(piece));
        }
    }

    /** A draft that does not hold its own name is final, but for the comment that names its map. */
    private Linked renamed(Linked draft) {
        Piece piece = draft.piece();
        Content content = piece instanceof Piece.Text text && draft.sourceMap().isPresent()
                ? content(text, render(text, directory(text), holesOf(piece.ref())))
                : draft.content();
        return new Linked(
                piece,
                nameOf(piece.ref()).path(),
                nameOf(piece.ref()).query(),
                content,
                draft.sourceMap(),
                draft.targets(),
                draft.imports(),
                draft.lazyImports());
    }

    private Content content(Piece.Text piece, Code code) {
        if (piece.ahead().isPresent()) {
            return Workers.await(piece.ahead().get());
        }
        return Content.of(piece.encoding()
                .encode(code.map() == null ? code.text() : code.text() + mapComment(piece, nameOf(piece.ref()))));
    }

    private void name(Piece piece, String hash) {
        named.put(piece.ref(), distinctPaths.claim(piece, names.of(piece, hash), hash));
    }

    private Linked finish(Piece piece) {
        Name name = nameOf(piece.ref());
        if (!(piece instanceof Piece.Text text)) {
            return new Linked(
                    piece,
                    name.path(),
                    name.query(),
                    ((Piece.Bytes) piece).content(),
                    Optional.empty(),
                    List.of(),
                    List.of(),
                    List.of());
        }
        List<Hole> found = holesOf(piece.ref());
        Code code = render(text, directory(text), found);
        String toRoot = SitePaths.relative(SitePaths.directory(name.path()), "");
        Optional<Content> map = Optional.ofNullable(code.map())
                .map(own -> Content.of(
                        own.withSources(source -> toRoot + source).toJson().getBytes(UTF_8)));

        List<Hole> lazy = found.stream()
                .filter(hole -> text.code().text().startsWith(LAZY_IMPORT, hole.start() - 1 - LAZY_IMPORT.length()))
                .toList();
        List<Hole> imports = found.stream()
                .filter(hole -> hole.isStaticImportIn(text.code().text()))
                .toList();
        return new Linked(
                piece,
                name.path(),
                name.query(),
                content(text, code),
                map,
                targets(found),
                targets(imports),
                targets(lazy));
    }

    private static String mapComment(Piece piece, Name name) {
        String url = Url.encode(SitePaths.fileName(name.path())) + ".map"
                + (name.query().isEmpty() ? "" : "?" + name.query());
        return piece.path().endsWith(".css")
                ? "/*# sourceMappingURL=" + url + " */\n"
                : "//# sourceMappingURL=" + url + "\n";
    }

    private String directory(Piece.Text piece) {
        String own = SitePaths.directory(nameOf(piece.ref()).path());
        return piece.base().isEmpty() ? own : SitePaths.directory(SitePaths.resolve(own, piece.base()));
    }

    private Code render(Piece.Text piece, String directory, List<Hole> found) {
        String text = piece.code().text();
        List<Edit> edits = new ArrayList<>(found.size());
        for (Hole hole : found) {
            Link link = hole.link();
            Ref target = link.target();
            if (target.role() == Role.PLACE) {
                edits.add(new Edit(
                        hole.start(),
                        hole.end(),
                        urls.write(
                                link, target.variant(), directory, piece.ref().role(), false)));
            } else if (link.form() == Link.Form.INTEGRITY) {
                edits.add(new Edit(
                        hole.start(), hole.end(), integrity(canonical(target), String.valueOf(link.argument()))));
            } else {
                Name name = nameOf(canonical(target));
                String url = link.form() == Link.Form.ENDING
                        ? name.path()
                                .substring(SitePaths.withoutExtension(
                                                pieces.apply(target).path())
                                        .length())
                        : urls.write(
                                link, name.path(), directory, piece.ref().role(), !names.isKept(pieces.apply(target)));
                boolean joinsQuery = !name.query().isEmpty() && text.startsWith("?", hole.end());
                String query = name.query().isEmpty() ? "" : "?" + name.query() + (joinsQuery ? "&" : "");
                edits.add(new Edit(hole.start(), hole.end() + (joinsQuery ? 1 : 0), url + query));
            }
        }
        return piece.code().edit(edits);
    }

    private Name nameOf(Ref ref) {
        return Objects.requireNonNull(named.get(ref), "named before it is used");
    }

    private String integrity(Ref target, String algorithm) {
        Linked file = linked.get(target);
        if (file == null) {
            throw new BiuException(Diagnostic.error("A page cannot hold the integrity of " + target.file()
                    + ", since that file holds the page's hashed name."));
        }
        MessageDigest digest = Digests.create(algorithm.toUpperCase(Locale.ROOT).replace("SHA", "SHA-"));
        try (InputStream in = file.content().open()) {
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        } catch (IOException e) {
            throw Failures.cannot("read", target.file(), e);
        }
        return algorithm + "-" + Base64.getEncoder().encodeToString(digest.digest());
    }
}
