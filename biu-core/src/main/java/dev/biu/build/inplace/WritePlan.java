package dev.biu.build.inplace;

import dev.biu.api.Diagnostic;
import dev.biu.build.inplace.read.AppFile;
import dev.biu.build.inplace.read.AppFile.Fate;
import dev.biu.io.TextFile;
import dev.biu.output.Content;
import dev.biu.output.SharedFolderWriter.Item;
import dev.biu.output.SharedFolderWriter.Source;
import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.FileStates;
import dev.biu.source.Stamp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that one build writes and says of an application. It is saved, because a clean removes the outputs and the resources
 * plugin copies the sources over them, and they must then be written again though nothing changed.
 *
 * @param writes by target. Unchanged files are among them: in watch mode nothing else copies those, and a version must
 *     match its file.
 * @param summary empty if the application has no files
 */
record WritePlan(List<Write> writes, String summary, List<String> notes, List<Diagnostic> warnings) {

    private static final int HAS_INPUT = 1;
    private static final int MADE = 2;
    private static final int FROM_SOURCE = 4;
    private static final int MARKUP = 8;
    private static final int REPORTED = 16;

    /**
     * @param input the text that it starts from; absent for a compiled file
     * @param made absent if the input is copied as it is
     * @param isFromSource whether the build tool would copy the input to the target
     * @param isReported whether it counts as an output, which the build tool must then leave alone
     */
    record Write(
            Path target,
            @Nullable Path input,
            @Nullable Content made,
            boolean isFromSource,
            boolean isMarkup,
            boolean isReported) {

        Item item(FileStates states) {
            if (input == null) {
                return new Item(target, Objects.requireNonNull(made), Optional.empty(), isMarkup);
            }
            Stamp stamp = states.stamp(input);
            // The stamp of a plain copy stands in for its digest, so that large media need not be read.
            return new Item(
                    target,
                    made == null ? new Content.OnDisk(input, stamp.size(), stamp.toString()) : made,
                    isFromSource ? Optional.of(new Source(input, stamp)) : Optional.empty(),
                    isMarkup);
        }
    }

    static WritePlan of(List<AppFile> files, Improvements made, SiteSoFar soFar) {
        List<Write> writes = new ArrayList<>();
        Map<Path, Content> compiled = new HashMap<>(made.contents());
        for (AppFile file : files) {
            if (file.fate == Fate.WRITTEN) {
                Content content = compiled.remove(file.output());
                boolean isFromSource = file.input.equals(file.source());
                // The build tool must stay free to filter a file anew.
                boolean isReported =
                        isFromSource ? content != null : soFar.templates().containsKey(file.output());
                writes.add(new Write(file.output(), file.input, content, isFromSource, file.isMarkup(), isReported));
            }
        }
        compiled.forEach((output, content) -> writes.add(new Write(output, null, content, false, false, true)));
        writes.sort((first, second) -> first.target.compareTo(second.target));
        return new WritePlan(writes, files.isEmpty() ? "" : made.summary(), made.notes(), made.warnings());
    }

    static WritePlan read(CacheFile.Reader in) {
        List<Write> writes = new ArrayList<>();
        for (long count = in.number(); count > 0; count--) {
            writes.add(readWrite(in));
        }
        return new WritePlan(writes, in.string(), in.strings(), in.warnings());
    }

    private static Write readWrite(CacheFile.Reader in) {
        long flags = in.number();
        return new Write(
                in.path(),
                (flags & HAS_INPUT) == 0 ? null : in.path(),
                (flags & MADE) == 0 ? null : in.content(),
                (flags & FROM_SOURCE) != 0,
                (flags & MARKUP) != 0,
                (flags & REPORTED) != 0);
    }

    void save(CacheFile.Writer out) {
        long bytes = 0;
        for (Write write : writes) {
            bytes += write.made == null ? 0 : write.made.size();
        }
        out.expect(bytes);
        out.number(writes.size());
        for (Write write : writes) {
            save(write, out);
        }
        out.string(summary);
        out.all(notes);
        out.warnings(warnings);
    }

    private static void save(Write write, CacheFile.Writer out) {
        out.number((write.input == null ? 0 : HAS_INPUT)
                | (write.made == null ? 0 : MADE)
                | (write.isFromSource ? FROM_SOURCE : 0)
                | (write.isMarkup ? MARKUP : 0)
                | (write.isReported ? REPORTED : 0));
        out.string(write.target.toString());
        if (write.input != null) {
            out.string(write.input.toString());
        }
        if (write.made != null) {
            out.content(
                    write.made instanceof Content.OnDisk copy ? Content.of(TextFile.bytes(copy.file())) : write.made);
        }
    }
}
