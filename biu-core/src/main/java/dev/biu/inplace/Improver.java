package dev.biu.inplace;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.page.TagEdits;
import dev.biu.inplace.Application.Target;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Role;
import dev.biu.inplace.read.Mention;
import dev.biu.inplace.read.Reading;
import dev.biu.output.Content;
import dev.biu.output.Summary;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.syntax.html.TemplateUrl;
import dev.biu.syntax.html.TemplateUrl.Lead;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Minifies an application's scripts and stylesheets, and puts versions into their URLs. */
record Improver(Application application, Permissions permissions, Versions versions, Options options) {
    /**
     * @param contents the bytes that differ from their input, and the new files, by the path to which they go
     * @param notes what was left as it is, and why; none in development
     */
    record Result(Map<Path, Content> contents, String summary, List<Note> notes) {}

    /** @param links the edits that make pages name what was compiled */
    Result run(Map<AppFile, List<Edit>> links, Workers workers) {
        Map<Path, Content> contents = new ConcurrentHashMap<>();

        int minified = 0;

        int urls = 0;
        List<AppFile> code = AppFile.largestFirst(application.files, file -> file.isOwn() && file.isCode());
        workers.map(code, versions::improved);
        for (AppFile file : code) {
            Versions.Improved improved = versions.improved(file).orElse(null);
            if (improved != null) {
                contents.put(file.output(), improved.content());
                contents.putAll(improved.maps());
                minified += improved.content().size() < file.size() ? 1 : 0;

                urls += improved.urls();
            }
        }
        List<AppFile> markup = AppFile.largestFirst(application.files, file -> file.isOwn() && file.isMarkup());
        for (int count : workers.map(markup, file -> edit(file, links.getOrDefault(file, List.of()), contents))) {
            urls += count;
        }
        String summary = Summary.count(minified, "file") + " minified, " + Summary.count(urls, "URL") + " versioned";
        return new Result(
                contents,
                summary,
                options.get(Option.DEVELOPMENT)
                        ? List.of()
                        : new LeftAlone(application, permissions, versions).notes());
    }

    /** Returns how many URLs gained a version. */
    private int edit(AppFile file, List<Edit> links, Map<Path, Content> contents) {
        Reading reading = application.reader.text(file);
        List<Target> targets = permissions.keptBecause(file).isPresent() ? List.of() : application.targets(file);
        List<Edit> edits = new ArrayList<>(versions.edits(reading.text(), targets));
        int urls = edits.size();
        edits.addAll(links);
        if (options.get(Option.INTEGRITY)) {
            targets.forEach(target -> integrity(file, target, targets).ifPresent(edits::add));
        }
        if (!edits.isEmpty()) {
            contents.put(file.output(), Content.of(reading.content().encode(Edited.apply(reading.text(), edits))));
        }
        return urls;
    }

    /** A wrong digest blocks the file, so the tag must load this one and no other, and no prefix may be guessed. */
    private Optional<Edit> integrity(AppFile page, Target target, List<Target> all) {
        Mention mention = target.mention();
        List<AppFile> files = application.served.at(target.path());
        String beside = SitePaths.resolve(
                mention.url().lead() == Lead.HERE ? SitePaths.directory(page.path) : "", mention.path());
        boolean isCertain = mention.url().lead() != Lead.EXPRESSION
                && beside.equals(target.path())
                && files.size() == 1
                && files.get(0).role == Role.SERVED;
        return mention.holder()
                .filter(holder -> isCertain && permissions.takesVersion(target) && !mention.hasIntegrity())
                .filter(holder -> !holder.tag().name().endsWith(":url")
                        && !isChoice(holder.attribute().raw(), mention))
                .filter(holder -> all.stream()
                                .filter(other -> other.mention().holder().equals(mention.holder()))
                                .count()
                        == 1)
                .map(holder -> TagEdits.set(
                        holder.tag(), "integrity", IntegrityValues.of("384", versions.bytes(files.get(0)))));
    }

    private static boolean isChoice(String value, Mention mention) {
        return mention.url().form() != TemplateUrl.Form.PLAIN
                && (value.contains(" ? ") || value.contains("?:") || value.contains("}?"));
    }
}
