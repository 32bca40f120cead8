package dev.biu.bundle.page;

import dev.biu.api.Location;
import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.ReferenceResolver.Origin;
import dev.biu.bundle.link.ReferenceResolver.Use;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.io.JsonStrings;
import dev.biu.source.SourceTree;
import dev.biu.source.Url;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Rewrites the icons and screenshots of a web app manifest. */
public final class WebManifest {

    private WebManifest() {}

    public static Piece.Text compile(SourceTree tree, SiteUrls siteUrls, Ref ref, Findings findings) {
        Path file = ref.file();
        String json = tree.read(file, findings).text();
        List<Edit> edits = new ArrayList<>();
        for (JsonStrings.Member member : JsonStrings.in(json)) {
            Origin origin = new Origin(
                    file, List.of(tree.layout().directoryOf(file)), () -> Location.at(file, json, member.start()));
            Url.local(member.value()).filter(url -> member.name().equals("src")).ifPresent(url -> {
                // Counted from the end, since generators escape the slashes of a path.
                int pathEnd = member.end() - (member.value().length() - url.pathEnd());
                siteUrls.references()
                        .resolve(url, Use.MEDIA, origin, findings)
                        .ifPresent(icon -> edits.add(new Edit(
                                member.start(),
                                pathEnd,
                                siteUrls.placeholders().placeholder(icon, Link.Form.of(url)))));
            });
        }
        return new Piece.Text(ref, tree.layout().outputPath(file), Code.of(json).edit(edits));
    }
}
