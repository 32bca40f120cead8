package dev.biu.build.inplace;

import dev.biu.api.BiuException;
import dev.biu.build.inplace.read.AppFile;
import dev.biu.build.inplace.read.AppReader;
import dev.biu.build.inplace.read.Reading;
import dev.biu.source.Workers;
import java.util.List;

/**
 * Minifies while the application is still being read, on the guess that nothing unread will forbid it. The minifier
 * keeps each result under all that it depends on, so a wrong guess only costs time.
 */
final class HeadStart {

    private final Minifier minifier;
    private final AppReader reader;
    private volatile boolean readsParameterNames;
    private volatile boolean isOver;

    HeadStart(Minifier minifier, AppReader reader) {
        this.minifier = minifier;
        this.reader = reader;
    }

    /** Reads a file, and learns from it for the guesses to come. */
    Reading read(AppFile file) {
        Reading reading = reader.text(file);
        if (reading.clues().readsParameterNames) {
            readsParameterNames = true;
        }
        return reading;
    }

    /** Returns when all files are tried, or soon after {@link #end}. */
    void run(List<AppFile> files, Workers workers) {
        List<AppFile> code =
                AppFile.largestFirst(files, file -> file.fate == AppFile.Fate.WRITTEN && minifier.takes(file));
        workers.map(code, file -> !isOver && minify(file));
    }

    void end() {
        isOver = true;
    }

    private boolean minify(AppFile file) {
        try {
            Reading reading = read(file);
            return reading.keptBecause().isEmpty()
                    && minifier.minify(file, reading, readsParameterNames).isPresent();
        } catch (BiuException e) {
            // It fails the build only if the file turns out to be needed.
            end();
            return false;
        }
    }
}
