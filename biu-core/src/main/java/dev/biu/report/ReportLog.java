package dev.biu.report;

import dev.biu.api.Location;
import dev.biu.inplace.Note;
import dev.biu.inplace.Note.Topic;
import dev.biu.inplace.read.AppFile;
import dev.biu.output.Summary;
import dev.biu.report.Gains.Gain;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The few lines of the report that the log shows. They speak of what a visitor downloads, never of sums over all files. */
record ReportLog(Layout layout, Weights weights, List<Gain> gains, List<Note> notes) {
    List<String> lines() {
        List<String> lines = new ArrayList<>();
        if (!weights.visits.isEmpty()) {
            lines.add(headline());
        }
        if (!notes.isEmpty()) {
            trouble(Topic.SYNTAX, " does not parse, and stays as it is", " do not parse, and stay as they are", "file")
                    .ifPresent(lines::add);
            trouble(Topic.MISSING, " leads to no file that biu knows", " lead to no file that biu knows", "URL")
                    .ifPresent(lines::add);
        }
        if (!weights.visits.isEmpty()) {
            lines.add(
                    gains.isEmpty()
                            ? "No large gain is left open."
                            : "Next: " + gains.get(0).advice());
        }
        return lines;
    }

    String headline() {
        if (weights.visits.isEmpty()) {
            return "No page or template of this module loads a file that biu can follow.";
        }
        Visit heaviest = weights.visits.get(0);
        long size = heaviest.sum(weights::size);
        long saved = heaviest.sum(AppFile::size) - size;
        int pages = weights.visits.size();
        return (pages == 1
                        ? heaviest.page().path
                        : "The heaviest of " + pages + " pages, " + heaviest.page().path + ",")
                + " loads " + Summary.size(size) + " in "
                + Summary.count(heaviest.files().size(), "file")
                + (saved > 0 ? ", " + Summary.size(saved) + " less than as written" : "")
                + "; with gzip, " + Summary.size(heaviest.sum(weights::gzipped)) + "."
                + (heaviest.remote().isEmpty()
                        ? ""
                        : " It also loads " + Summary.count(heaviest.remote().size(), "file") + " from other hosts.");
    }

    /** The example is from the project's own code, if any is. A dead URL of a stylesheet may never be asked for. */
    private Optional<String> trouble(Topic topic, String ofOne, String ofMany, String noun) {
        List<Note> found = notes.stream().filter(note -> note.topic() == topic).toList();
        return found.stream()
                .min(Comparator.comparing((Note note) ->
                                Libraries.isCopied(layout.name(place(note).file())))
                        .thenComparing(note -> topic == Topic.MISSING
                                && SitePaths.extension(place(note).file()).equals("css")))
                .map(example -> Summary.count(found.size(), noun)
                        + (found.size() == 1 ? ofOne + ": " : ofMany + ", such as ")
                        + (topic == Topic.MISSING ? BuildReport.url(example) + " in " : "")
                        + ReportPage.place(place(example), layout));
    }

    private static Location place(Note note) {
        return Objects.requireNonNull(note.diagnostic().location());
    }
}
