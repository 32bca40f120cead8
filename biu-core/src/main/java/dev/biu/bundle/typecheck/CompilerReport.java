package dev.biu.bundle.typecheck;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what {@code tsc --pretty false --listFiles} prints. */
record CompilerReport(SourceTree tree, CheckedProjects.Checked project, Path directory) {

    private static final Pattern ERROR = Pattern.compile("(?s)(?:(.+?)\\((\\d+),(\\d+)\\): )?error TS(\\d+): (.*)");
    /** What comes of biu's declarations meeting the project's own for the same things. */
    private static final Set<String> DUPLICATES =
            Set.of("2300", "2309", "2374", "2403", "2451", "2528", "2687", "2717");
    /** About packages that come without types, which only a project's own tsconfig.json may hold against it. */
    private static final Set<String> UNTYPED = Set.of("7016", "7026", "2875");

    private static final String NO_INPUTS = "18003";

    /** Returns how many errors there were, with those that are not reported. */
    int read(String output, Findings findings) {
        int errors = 0;
        // The further lines of a message are indented.
        for (String entry : output.replace("\r", "").split("\n(?! )", -1)) {
            Matcher error = ERROR.matcher(entry);
            if (error.matches()) {
                errors++;
                diagnostic(error).ifPresent(findings.diagnostics()::report);
            } else if (new File(entry).isAbsolute() && !Path.of(entry).startsWith(directory)) {
                findings.reads().add(Path.of(entry).normalize());
            }
        }
        return errors;
    }

    private Optional<Diagnostic> diagnostic(Matcher error) {
        String code = error.group(4);
        String message = error.group(5).strip();
        Path file = error.group(1) == null
                ? directory
                : directory.resolve(error.group(1)).normalize();
        boolean isOwn = file.startsWith(directory);
        if (code.equals(NO_INPUTS)
                || (file.toString().endsWith(".d.ts") && (isOwn || DUPLICATES.contains(code)))
                || (project.origin().isEmpty() && UNTYPED.contains(code))
                || message.matches("Module '\"\\*\\.(vue|svelte)\"' has no exported member.*")) {
            return Optional.empty();
        }
        Diagnostic found = Diagnostic.error(message + " (TS" + code + ")");
        if (isOwn) {
            return Optional.of(found.at(project.origin().map(Location::of).orElse(null)));
        }
        int line = Integer.parseInt(error.group(2));
        String text = new Diagnostics()
                .attempt(() -> tree.read(file, new Findings()).text())
                .orElse("");
        return Optional.of(found.at(new Location(
                file,
                line,
                Integer.parseInt(error.group(3)),
                text.lines().skip(line - 1L).findFirst().orElse(""))));
    }
}
