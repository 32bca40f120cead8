package dev.biu.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.bundle.PackageShares;
import dev.biu.inplace.Note;
import dev.biu.inplace.read.AppFile;
import dev.biu.io.Json;
import dev.biu.report.Gains.Gain;
import dev.biu.report.Libraries.Twice;
import dev.biu.source.Layout;
import dev.biu.source.MediaTypes;
import dev.biu.source.SitePaths;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes the report as one file: its data as JSON, and a script that lays it out. {@code report.js} has the types. */
record ReportPage(Layout layout, Weights weights, List<Twice> twice, List<Gain> gains, List<Note> notes) {
    private static final int EXCERPT = 140;

    byte[] html(String headline) {
        Map<AppFile, Integer> numbers = new HashMap<>();
        List<Object> files = new ArrayList<>();
        weights.files.forEach((file, weight) -> {
            numbers.put(file, files.size());
            files.add(List.of(
                    file.path,
                    MediaTypes.of(file.path),
                    weight.size(),
                    weight.gzipped(),
                    Libraries.packageOf(file),
                    packages(weight)));
        });
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("project", SitePaths.fileName(layout.project()));
        data.put("headline", headline);
        data.put(
                "gains",
                gains.stream().map(gain -> List.of(gain.title(), gain.advice())).toList());
        data.put("files", files);
        data.put(
                "pages",
                weights.visits.stream().map(visit -> page(visit, numbers)).toList());
        data.put(
                "twice",
                twice.stream()
                        .map(each -> List.of(
                                each.name(),
                                each.copies(),
                                each.gzipped(),
                                each.visits().size(),
                                each.visits().get(0).page().path))
                        .toList());
        data.put("notes", notes.stream().map(this::note).toList());
        // No text of the user's can then end the element, or start a comment in it.
        String json = Json.write(data, "").replace("<", "\\u003c");
        return resource("report.html")
                .replace("/* report.css */", resource("report.css"))
                .replace("/* report.js */", resource("report.js"))
                .replace("\"the data\"", json)
                .getBytes(UTF_8);
    }

    private static List<Object> packages(Weights.Weight weight) {
        List<Object> packages = new ArrayList<>();
        weight.packages().forEach((folder, gzipped) -> packages.add(List.of(PackageShares.name(folder), gzipped)));
        return packages;
    }

    private static List<Object> page(Visit visit, Map<AppFile, Integer> numbers) {
        return List.of(
                visit.page().path,
                visit.files().stream().map(numbers::get).toList(),
                visit.later().stream().map(numbers::get).toList(),
                List.copyOf(visit.remote()),
                visit.parts().stream().map(file -> file.path).toList());
    }

    private List<Object> note(Note note) {
        Diagnostic diagnostic = note.diagnostic();
        Location place = diagnostic.location();
        String line = place == null ? "" : place.lineText();
        // A minified file is one long line.
        int from = place == null || line.length() <= EXCERPT
                ? 0
                : Math.max(0, Math.min(line.length(), place.column()) - EXCERPT / 2);
        return List.of(
                note.topic().name(),
                place == null ? "" : place(place, layout),
                withoutMachine(line.substring(from, Math.min(line.length(), from + EXCERPT))
                        .strip()),
                withoutMachine(diagnostic.message()),
                withoutMachine(Objects.requireNonNullElse(diagnostic.remedy(), "")));
    }

    /** Of a file outside the project, the name alone is shown. */
    static String place(Location place, Layout layout) {
        boolean isInside = place.file().getFileSystem().equals(layout.project().getFileSystem())
                && layout.publishable().stream().anyMatch(place.file()::startsWith);
        String name = isInside ? layout.name(place.file()) : SitePaths.fileName(place.file());
        return place.line() > 0 ? name + ":" + place.line() + ":" + place.column() : name;
    }

    /** A compiler's message may hold absolute paths. */
    private String withoutMachine(String text) {
        List<Path> folders = new ArrayList<>(List.of(layout.project()));
        folders.addAll(layout.publishable());
        folders.add(Path.of(System.getProperty("user.home")));
        String rest = text;
        for (Path folder : folders) {
            if (folder.getNameCount() > 0 && folder.isAbsolute()) {
                rest = rest.replace(
                        folder + File.separator, folder.equals(layout.project()) ? "" : "…" + File.separator);
            }
        }
        return rest;
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
