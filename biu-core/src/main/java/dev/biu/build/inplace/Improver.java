package dev.biu.build.inplace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.api.Diagnostic;
import dev.biu.build.inplace.read.AppFile;
import dev.biu.build.inplace.read.AppFile.Fate;
import dev.biu.build.inplace.read.AppFile.Kind;
import dev.biu.build.inplace.read.Reading;
import dev.biu.output.Content;
import dev.biu.output.Summary;
import dev.biu.source.Checksum;
import dev.biu.source.Layout;
import dev.biu.source.Workers;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Minifies an application's scripts and stylesheets, and puts versions into its URLs. */
record Improver(Application application, NamedSources sources, Minifier minifier, Versions versions, Layout layout) {

    /**
     * @param saved the bytes that minifying took off
     * @param left why the file stays as it is, if there is a reason
     */
    private record Improved(AppFile file, Optional<Content> content, int urls, long saved, Optional<String> left) {}

    Improvements run(Workers workers, List<Diagnostic> warnings) {
        List<AppFile> files = AppFile.largestFirst(
                application.files,
                file -> file.fate != Fate.ELSEWHERE && file.fate != Fate.BUNDLED && (file.isCode() || file.isMarkup()));
        Map<AppFile, List<Edit>> compiled = sources.link(versions);
        List<Improved> all = workers.map(files, file -> improve(file, compiled.getOrDefault(file, List.of())));
        Map<Path, Content> contents = new HashMap<>();
        sources.outputs.forEach((output, file) -> contents.put(output, file.content()));
        Set<String> notes = new TreeSet<>();
        Set<String> named = new HashSet<>();
        for (Improved one : all) {
            one.content().ifPresent(content -> contents.put(one.file().output(), content));
            one.left()
                    .ifPresent(reason -> notes.add(
                            "Left as it is: " + layout.name(one.file().source()) + ", since " + reason + "."));
            for (Application.Target target : application.targets(one.file())) {
                named.add(target.path());
            }
        }
        for (String path : named) {
            AppFile file = application.served.at(path).get(0);
            if (file.kind != Kind.SOURCE && file.fate != Fate.BUNDLED) {
                application
                        .bareBecause(path)
                        .ifPresent(reason -> notes.add("No version for " + path + ", since " + reason + "."));
            }
        }
        return new Improvements(
                contents, List.copyOf(sources.outputs.values()), summary(all), List.copyOf(notes), warnings);
    }

    private Improved improve(AppFile file, List<Edit> toCompiled) {
        Optional<String> kept = application.keptBecause(file);
        if (kept.isPresent()) {
            return new Improved(file, Optional.empty(), 0, 0, kept);
        }
        Reading reading = application.reading(file);
        if (file.isMarkup()) {
            return edited(file, reading.text(), versions.edits(application.targets(file)), toCompiled);
        }
        byte[] minified = minifier.minify(file, reading, application.clues.readsParameterNames)
                .orElse(null);
        if (minified == null) {
            return new Improved(file, Optional.empty(), 0, 0, Optional.of("it does not parse"));
        }
        if (file.kind == Kind.STYLESHEET) {
            String css = new String(minified, ISO_8859_1);
            return edited(file, css, versions.inStylesheet(file, css), toCompiled);
        }
        int saved = reading.text().length() - minified.length;
        return new Improved(
                file, saved == 0 ? Optional.empty() : Optional.of(content(minified)), 0, saved, Optional.empty());
    }

    private Improved edited(AppFile file, String text, List<Edit> edits, List<Edit> toCompiled) {
        int urls = edits.size();
        edits.addAll(toCompiled);
        int saved = application.reading(file).text().length() - text.length();
        Optional<Content> content = edits.isEmpty() && saved == 0
                ? Optional.empty()
                : Optional.of(content(Edited.apply(text, edits).getBytes(ISO_8859_1)));
        return new Improved(file, content, urls, saved, Optional.empty());
    }

    private static Content content(byte[] bytes) {
        return new Content.InMemory(bytes, Checksum.asDigest(bytes));
    }

    private String summary(List<Improved> all) {
        int smaller = 0;
        long saved = 0;
        int urls = 0;
        for (Improved one : all) {
            smaller += one.saved() > 0 ? 1 : 0;
            saved += one.saved();
            urls += one.urls();
        }
        return Summary.count(smaller, "file") + " minified, " + Summary.size(saved) + " saved, "
                + Summary.count(urls, "URL") + " versioned"
                + (sources.outputs.isEmpty() ? "" : ", " + Summary.count(sources.outputs.size(), "file") + " compiled");
    }
}
