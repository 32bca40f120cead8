package dev.biu.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.bundle.link.CopiedText;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.page.WebManifest;
import dev.biu.bundle.style.Styles;
import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.output.Content;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Findings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Builds everything that is neither a page nor a script: stylesheets, manifests, assets and copies. Thread-safe. */
final class ResourceCompiler {

    private static final Set<Role> LEAVES =
            EnumSet.of(Role.STYLESHEET, Role.IMPORTED_STYLES, Role.WEB_MANIFEST, Role.ASSET, Role.COPY);
    private static final long MAX_SEARCHED_BYTES = 4 << 20;

    private final SourceTree tree;
    private final SiteUrls siteUrls;
    private final Toolchain tools;
    private final Styles styles;
    private final Findings findings;
    private final Set<Ref> started = ConcurrentHashMap.newKeySet();
    private final Map<Ref, Piece> pieces = new ConcurrentHashMap<>();

    ResourceCompiler(SourceTree tree, SiteUrls siteUrls, Toolchain tools, Styles styles, Findings findings) {
        this.tree = tree;
        this.siteUrls = siteUrls;
        this.tools = tools;
        this.styles = styles;
        this.findings = findings;
    }

    Map<Ref, Piece> pieces() {
        return pieces;
    }

    /** Builds those of the references that are leaves, and what they lead to. */
    void build(Collection<Ref> refs) {
        List<Ref> wave = refs.stream()
                .filter(ref -> LEAVES.contains(ref.role()))
                .filter(started::add)
                .sorted(Comparator.comparing(Ref::role)) // stylesheets are slow, so they start first
                .toList();
        if (!wave.isEmpty()) {
            build(tools.workers().map(wave, this::buildOne).stream()
                    .flatMap(List::stream)
                    .toList());
        }
    }

    private List<Ref> buildOne(Ref ref) {
        Optional<Piece> piece =
                findings.diagnostics().attempt(() -> compile(ref)).flatMap(compiled -> compiled);
        piece.ifPresent(built -> pieces.put(ref, built));
        return piece.orElse(null) instanceof Piece.Text text
                ? siteUrls.placeholders().targets(text.code().text())
                : List.of();
    }

    private Optional<Piece> compile(Ref ref) {
        return switch (ref.role()) {
            case STYLESHEET, IMPORTED_STYLES -> styles.compile(ref, findings).map(Piece.class::cast);
            case WEB_MANIFEST ->
                Optional.of(tools.memo().get(ref, findings, own -> WebManifest.compile(tree, siteUrls, ref, own)));
            default -> Optional.of(tools.memo().get(ref, findings, own -> copy(ref, own)));
        };
    }

    private Piece copy(Ref ref, Findings own) {
        Path file = ref.file();
        own.reads().add(file);
        tree.refusal(file).ifPresent(own.diagnostics()::report);
        String path = ref.role() == Role.COPY
                ? tree.layout().sitePath(file).orElseGet(() -> tree.layout().outputPath(file))
                : tree.layout().outputPath(file);
        String replaced = tree.virtualFiles().get(file);
        long size = tree.stamp(file).size();
        if (replaced != null) {
            keepNamedIn(replaced, ref, path, own);
            return new Piece.Bytes(ref, path, Content.of(replaced.getBytes(UTF_8)));
        }
        if (size <= MAX_SEARCHED_BYTES && CopiedText.mayNameFiles(SitePaths.extension(path))) {
            byte[] bytes = tree.bytes(file);
            keepNamedIn(new String(bytes, UTF_8), ref, path, own);
            return new Piece.Bytes(ref, path, new Content.OnDisk(file, bytes.length, Digests.sha256(bytes)));
        }
        try {
            return new Piece.Bytes(ref, path, new Content.OnDisk(file, size, Digests.sha256(file)));
        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
    }

    private void keepNamedIn(String text, Ref ref, String path, Findings own) {
        if (new CopiedText(siteUrls.mentions()).keepNamedIn(ref.file(), path, text, own.publishing())
                && ref.role() == Role.ASSET) {
            own.publishing().anchor(ref.file());
        }
    }
}
