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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.codehaus.plexus.util.Scanner;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Takes part in the builds that Eclipse runs on each save. */
record IdeBuild(BuildContext context, Options options) {

    private static final String MARKED_FILES = "dev.biu.markedFiles";
    private static final String WRITTEN_FILES = "dev.biu.writtenFiles";

    /** Eclipse builds again after each file that a build writes, so biu's own files must not count as a change. */
    boolean isNeeded() {
        File project = options.projectDirectory().toFile();
        return !context.isIncremental()
                || findsInput(context.newScanner(project))
                || findsInput(context.newDeleteScanner(project))
                || !areOutputsAsLeft();
    }

    /** Shows Eclipse the written files, and the diagnostics as markers in its editors. */
    void report(BuildResult result) {
        if (result.outputs().stream().anyMatch(BuildResult.Output::changed)) {
            outputDirectories().stream().distinct().forEach(directory -> context.refresh(directory.toFile()));
        }
        if (context.getValue(key(MARKED_FILES)) instanceof File[] marked) {
            Arrays.stream(marked).forEach(context::removeMessages);
        }
        context.setValue(
                key(MARKED_FILES), result.diagnostics().stream().map(this::mark).toArray(File[]::new));
        Map<File, String> written = new HashMap<>();
        for (BuildResult.Output output : result.outputs()) {
            written.put(output.file().toFile(), state(output.file().toFile()));
        }
        context.setValue(key(WRITTEN_FILES), written);
    }

    /** Hands the values on, because each is only promised to the next run. */
    void reportNothing() {
        for (String name : List.of(MARKED_FILES, WRITTEN_FILES)) {
            context.setValue(key(name), context.getValue(key(name)));
        }
    }

    /** The IDE may never hear of a build in a terminal, which can remove the site or copy the sources over it. */
    private boolean areOutputsAsLeft() {
        return context.getValue(key(WRITTEN_FILES)) instanceof Map<?, ?> written
                && written.entrySet().stream()
                        .allMatch(left -> left.getKey() instanceof File file
                                && state(file).equals(left.getValue()));
    }

    private static String state(File file) {
        return file.length() + ":" + file.lastModified();
    }

    /** The executions of a module share one context. */
    private String key(String name) {
        return name + " " + options.get(Option.SOURCE_DIRECTORY) + " " + options.get(Option.OUTPUT_DIRECTORY);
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
        options.get(Option.IN_PLACE).folders().forEach(folder -> directories.add(folder.output()));
        return directories;
    }
}
