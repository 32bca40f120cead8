package dev.biu.maven;

import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.codehaus.plexus.util.Scanner;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/** Takes part in the builds that Eclipse runs on each save. On the command line the context is never incremental. */
record IdeBuild(BuildContext context, Options options) {

    private static final String MARKED_FILES = "dev.biu.markedFiles";

    static boolean isIde(BuildContext context) {
        return context.getClass() != DefaultBuildContext.class;
    }

    /** Eclipse builds again after each file that a build writes, so biu's own files must not count as a change. */
    boolean isNeeded() {
        File project = options.projectDirectory().toFile();
        return !context.isIncremental()
                || findsInput(context.newScanner(project))
                || findsInput(context.newDeleteScanner(project));
    }

    /** Shows Eclipse the written files, and the diagnostics as markers in its editors. */
    void report(BuildResult result) {
        if (result.outputs().stream().anyMatch(BuildResult.Output::changed)) {
            outputDirectories().forEach(directory -> context.refresh(directory.toFile()));
        }
        if (context.getValue(MARKED_FILES) instanceof File[] marked) {
            Arrays.stream(marked).forEach(context::removeMessages);
        }
        List<File> marked = new ArrayList<>();
        // Outside an IDE a message is logged, and the core has done that.
        if (isIde(context)) {
            result.diagnostics().forEach(diagnostic -> marked.add(mark(diagnostic)));
        }
        context.setValue(MARKED_FILES, marked.toArray(File[]::new));
    }

    /** Hands the marked files on, because a value is only promised to the next run. */
    void reportNothing() {
        context.setValue(MARKED_FILES, context.getValue(MARKED_FILES));
    }

    private File mark(Diagnostic diagnostic) {
        Location place = diagnostic.location() == null
                ? Location.of(options.projectDirectory().resolve("pom.xml"))
                : diagnostic.location();
        File file = place.file().toFile();
        String message = diagnostic.message() + (diagnostic.remedy() == null ? "" : " " + diagnostic.remedy());
        int severity = diagnostic.isError() ? BuildContext.SEVERITY_ERROR : BuildContext.SEVERITY_WARNING;
        context.addMessage(file, place.line(), place.column(), message, severity, null);
        return file;
    }

    private boolean findsInput(Scanner changes) {
        changes.scan();
        return Arrays.stream(changes.getIncludedFiles())
                .map(options.projectDirectory()::resolve)
                .anyMatch(this::isInput);
    }

    private boolean isInput(Path file) {
        return !file.toString().matches(".*\\.(java|class)")
                && !file.startsWith(options.get(Option.BUILD_DIRECTORY))
                && outputDirectories().stream().noneMatch(file::startsWith);
    }

    private List<Path> outputDirectories() {
        List<Path> directories = new ArrayList<>(List.of(options.get(Option.OUTPUT_DIRECTORY)));
        options.get(Option.TEMPLATE_DIRECTORIES).stream()
                .map(TemplateDirectory::output)
                .forEach(directories::add);
        options.get(Option.IN_PLACE).own().folders().forEach(folder -> directories.add(folder.output()));
        return directories;
    }
}
