package dev.biu.inplace;

import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import dev.biu.output.Site;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.MediaTypes;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the dev server shows of an application. */
final class ShownSite {
    private ShownSite() {}

    /** Returns the bundled site, with the application's files at the paths that it leaves free. */
    static Site of(
            Site bundled,
            List<AppFile> files,
            Map<Path, Content> contents,
            Collection<OutputFile> compiled,
            AppReader reader,
            Layout layout) {
        Map<String, OutputFile> served = new TreeMap<>(bundled.files());
        Map<Path, Content> templates = new TreeMap<>();
        compiled.forEach(file -> served.putIfAbsent(file.path(), file));
        for (AppFile file : files) {
            Content content = file.isOwn() ? contents.get(file.output()) : null;
            if (content == null) {
                // An original that biu has kept aside is about to return to its place.
                Path place = file.isFromSource() ? file.input.file() : file.output();
                content = new Content.OnDisk(place, file.size(), reader.digest(file));
            }
            if (file.kind == Kind.TEMPLATE && file.isOwn()) {
                templates.put(file.output(), content);
            } else if (isForBrowsers(file, layout)) {
                OutputFile.Kind kind = file.kind == Kind.PAGE ? OutputFile.Kind.PAGE : OutputFile.Kind.COPY;
                served.putIfAbsent(file.path, new OutputFile(file.path, "in place " + file.path, kind, content));
            }
        }
        return new Site(served, templates);
    }

    /** Only known types are, since any other ending may be that of a copy of a server page, as in a.jsp.bak. */
    private static boolean isForBrowsers(AppFile file, Layout layout) {
        boolean hasKnownType = file.kind == Kind.OTHER
                ? MediaTypes.isKnown(file.path) && !FileTypes.isTemplate(SitePaths.extension(file.path))
                : file.kind != Kind.TEMPLATE;
        return file.isPublic
                && hasKnownType
                && file.source
                        .filter(SourceFile::isLinked)
                        .flatMap(link -> layout.refusal(link.file()))
                        .isEmpty();
    }
}
