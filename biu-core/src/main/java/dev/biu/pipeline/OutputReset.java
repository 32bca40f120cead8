package dev.biu.pipeline;

import dev.biu.api.Options;
import dev.biu.inplace.InPlaceStep;
import dev.biu.output.Originals;
import dev.biu.output.WrittenSites;
import dev.biu.source.Layout;
import dev.biu.source.Workers;
import java.time.Instant;

/** Takes biu's work out of the folders that the build tool packages. */
public final class OutputReset {
    private OutputReset() {}

    public static void restore(Options options) {
        Layout layout = Layout.of(options);
        try (Workers workers = new Workers()) {
            Originals.restore(layout, workers);
        }
    }

    public static void reset(Options options, Instant started) {
        restore(options);
        Layout layout = Layout.of(options);
        WrittenSites sites = new WrittenSites(layout);
        sites.migrate(InPlaceStep.folders(options, layout));
        sites.removeEdited(started);
    }

    public static void removeSites(Options options, boolean own, boolean others) {
        Layout layout = Layout.of(options);
        new WrittenSites(layout).remove(own, others, InPlaceStep.folders(options, layout));
    }

    public static Runnable setSiteAside(Options options) {
        return new WrittenSites(Layout.of(options)).setAside();
    }
}
