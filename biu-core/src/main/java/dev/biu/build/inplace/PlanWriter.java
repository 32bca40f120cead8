package dev.biu.build.inplace;

import dev.biu.api.BuildResult.Output;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.InPlace.Filtering;
import dev.biu.api.Level;
import dev.biu.io.TextFile;
import dev.biu.output.Content;
import dev.biu.output.SharedFolderWriter;
import dev.biu.output.SharedFolderWriter.Item;
import dev.biu.output.cache.FileStates;
import dev.biu.source.Once;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Carries out a plan, and says what came of it.
 *
 * @param start when the step began, by {@link System#nanoTime}
 */
record PlanWriter(InPlace.Part own, SiteSoFar soFar, SharedFolderWriter writer, Host host, long start) {

    /** Returns the outputs of the bundled site and of the plan, by path. */
    List<Output> write(WritePlan plan, FileStates states) {
        List<Item> items = new ArrayList<>();
        Set<Path> unreported = new HashSet<>();
        Map<Path, Path> templates = new HashMap<>(soFar.templates());
        for (WritePlan.Write write : plan.writes()) {
            items.add(write.item(states));
            templates.remove(write.target());
            if (!write.isReported()) {
                unreported.add(write.target());
            }
        }
        // Those that the scan has not, as below a folder that it could not list.
        templates.forEach((output, aside) ->
                items.add(new Item(output, Content.of(TextFile.bytes(aside)), Optional.empty(), true)));

        Once<InPlace.Part, Packaging> packaging = new Once<>();
        long waitFrom = System.nanoTime();
        host.beforeWriting();
        long waited = System.nanoTime() - waitFrom;
        List<Output> outputs = new ArrayList<>(writer.write(
                items,
                soFar.files()::contains,
                output -> original(output, packaging.get(own, () -> new Packaging(own)))));
        outputs.removeIf(output -> unreported.contains(output.file()));
        outputs.addAll(soFar.outputs());
        outputs.sort((first, second) -> first.file().compareTo(second.file()));

        plan.notes().forEach(note -> host.log(Level.DEBUG, note));
        if (!plan.summary().isEmpty()) {
            long millis = (System.nanoTime() - start - waited) / 1_000_000;
            host.log(Level.INFO, "In place: " + plan.summary() + " (" + millis + " ms)");
        }
        return outputs;
    }

    /** A filtered copy cannot be made here, so it stands for itself. */
    private static Optional<Path> original(Path output, Packaging packaging) {
        return packaging.supplies(output).stream()
                .max(Comparator.comparing(Packaging.Supply::filtering))
                .map(supply -> supply.filtering() == Filtering.NONE ? supply.file() : output);
    }
}
