package dev.biu.build.script.rewrite;

import dev.biu.build.link.Link;
import dev.biu.build.link.Ref;
import dev.biu.build.link.ReferenceResolver.Use;
import dev.biu.build.link.SiteUrls;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edit;
import dev.biu.syntax.js.Tokens;
import java.util.List;
import java.util.Optional;

/** Rewrites {@code new URL("./a.png", import.meta.url)}. */
record ModuleUrls(
        Project project, SiteUrls siteUrls, Snippet snippet, Tokens tokens, Specifiers specifiers, Findings findings) {

    private static final String[] META_URL = {"import", ".", "meta", ".", "url"};

    /** Tells whether a token starts {@code import.meta.url} as a second argument. */
    boolean isBase(int index) {
        return tokens.are(index, META_URL) && tokens.is(index - 1, ",") && !tokens.is(index + META_URL.length, ".");
    }

    /** Tells whether a token is the literal path in such an expression. */
    boolean isPath(int index) {
        return isBase(index + 2) && tokens.isString(index) && tokens.are(index - 3, "new", "URL", "(");
    }

    /** Returns the edit of the path, or else one that keeps the base the folder in which this file was written. */
    Optional<Edit> edit(int base) {
        Optional<Edit> path = isPath(base - 2) ? pathEdit(base - 2) : Optional.empty();
        return path.isPresent() || !isInUrlConstructor(base) ? path : rebase(base);
    }

    private Optional<Edit> pathEdit(int index) {
        int start = tokens.content(index).start();
        return Url.local(tokens.value(index))
                .filter(url -> !url.path().endsWith("/"))
                .flatMap(written -> {
                    Optional<Use> worker = PathStrings.workerUse(tokens, index - 3);
                    Url url = worker.isPresent() ? specifiers.withImpliedExtension(written) : written;
                    boolean onItsOwn = project.types().isScript(url.extension())
                            && !siteUrls.site().scriptNames().contains(SitePaths.fileName(url.path()));
                    Use use = worker.orElse(onItsOwn ? Use.WORKER : Use.RESOURCE);
                    // Libraries name files that only some of their builds have.
                    Findings reported = project.layout().isDependency(snippet.file()) ? new Findings() : findings;
                    Optional<Ref> target = siteUrls.references()
                            .resolve(url, use, snippet.origin(start, List.of(snippet.directory())), reported);
                    return target.map(ref -> siteUrls.placeholders()
                                    .placeholder(ref, url.isFromRoot() ? Link.Form.ROOT : Link.Form.DOTTED))
                            .map(placeholder -> new Edit(start + url.start(), start + url.pathEnd(), placeholder));
                });
    }

    private boolean isInUrlConstructor(int base) {
        int open = base - 1;
        while (open > 0 && tokens.depth(open) >= tokens.depth(base)) {
            open--;
        }
        return tokens.are(open - 2, "new", "URL", "(");
    }

    private Optional<Edit> rebase(int base) {
        return snippet.folderUrl(project.layout(), siteUrls.placeholders())
                .filter(unused -> project.types().isScript(SitePaths.extension(snippet.file())))
                .map(folder -> new Edit(
                        tokens.start(base),
                        tokens.end(base + META_URL.length - 1),
                        "new URL(\"" + folder + "\", import.meta.url)"));
    }
}
