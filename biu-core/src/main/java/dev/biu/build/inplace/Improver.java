package dev.biu.build.inplace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.api.Diagnostic;
import dev.biu.build.inplace.AppFile.Fate;
import dev.biu.build.inplace.AppFile.Kind;
import dev.biu.output.Content;
import dev.biu.output.Summary;
import dev.biu.source.Checksum;
import dev.biu.source.Layout;
import dev.biu.source.Workers;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Minifies an application's scripts and stylesheets, and puts versions into its URLs. */
record Improver(Application application, NamedSources sources, Minifier minifier, Versions versions, Layout layout) {

    /**
     * @param saved the bytes that minifying took off
     * @param left why the file stays as it is, if there is a reason
     */
    private record Improved(AppFile file, Optional<Content> content, int urls, long saved, Optional<String> left) {}

    Improvements run(Workers workers, List<Diagnostic> warnings) {
        // The largest first, so that no thread is left with a long file at the end.
        List<AppFile> files = application.files.stream()
                .filter(file ->
                        file.fate != Fate.ELSEWHERE && file.fate != Fate.BUNDLED && (file.isCode() || file.isMarkup()))
                .sorted(Comparator.comparingLong(file -> -file.stamp.size()))
                .toList();
        Map<AppFile, List<Edit>> compiled = sources.link(versions);
        List<Improved> all = workers.map(files, file -> improve(file, compiled.getOrDefault(file, List.of())));
        Map<Path, Content> contents = new TreeMap<>();
        sources.outputs.forEach((output, file) -> contents.put(output, file.content()));
        Set<String> notes = new TreeSet<>();
        for (Improved one : all) {
            one.content().ifPresent(content -> contents.put(one.file().output(), content));
            one.left()
                    .ifPresent(reason -> notes.add(
                            "Left as it is: " + layout.name(one.file().source()) + ", since " + reason + "."));
            for (Application.Target target : application.targets(one.file())) {
                AppFile named = application.served.at(target.path()).get(0);
                if (named.kind != Kind.SOURCE && named.fate != Fate.BUNDLED) {
                    application
                            .bareBecause(target.path())
                            .ifPresent(
                                    reason -> notes.add("No version for " + target.path() + ", since " + reason + "."));
                }
            }
        }
        return new Improvements(contents, summary(all), List.copyOf(notes), warnings);
    }

    private Improved improve(AppFile file, List<Edit> toCompiled) {
        Optional<String> kept = application.keptBecause(file);
        if (kept.isPresent()) {
            return new Improved(file, Optional.empty(), 0, 0, kept);
        }
        String original = application.reading(file).text();
        String text =
                file.isMarkup() ? original : minifier.minify(file, application).orElse(null);
        if (text == null) {
            return new Improved(file, Optional.empty(), 0, 0, Optional.of("it does not parse"));
        }
        List<Edit> edits = file.kind == Kind.STYLESHEET
                ? versions.inStylesheet(file, text)
                : versions.edits(application.targets(file));
        int urls = edits.size();
        edits.addAll(toCompiled);
        int saved = original.length() - text.length();
        return new Improved(
                file,
                edits.isEmpty() && saved == 0 ? Optional.empty() : Optional.of(content(Edited.apply(text, edits))),
                urls,
                saved,
                Optional.empty());
    }

    private static Content content(String text) {
        byte[] bytes = text.getBytes(ISO_8859_1);
        return new Content.InMemory(bytes, Checksum.asDigest(bytes));
    }

    private String summary(List<Improved> all) {
        List<Improved> smaller = all.stream().filter(one -> one.saved() > 0).toList();
        long saved = smaller.stream().mapToLong(Improved::saved).sum();
        return Summary.count(smaller.size(), "file") + " minified, " + Summary.size(saved) + " saved, "
                + Summary.count(all.stream().mapToInt(Improved::urls).sum(), "URL") + " versioned"
                + (sources.outputs.isEmpty() ? "" : ", " + Summary.count(sources.outputs.size(), "file") + " compiled");
    }
}
