package dev.biu.frontend;

import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** The results of one script, each with the inputs that gave it. */
record ScriptCache(ResultCache results, Layout layout, String key) {
    /** Enough for a few branches and sets of variables. */
    private static final int MAX_VARIANTS = 6;

    /** @param change why there is no result */
    record Lookup(Optional<ScriptResult> result, String change) {}

    private record Variant(long id, Inputs inputs) {}

    Lookup find(Inputs.Answers present) {
        String first = "";
        for (Variant variant : variants()) {
            Optional<String> change = variant.inputs().change(present);
            Optional<CacheFile.Reader> stored = change.isEmpty() ? results.get(key + variant.id()) : Optional.empty();
            if (stored.isPresent()) {
                return new Lookup(Optional.of(ScriptResult.read(stored.get(), layout)), "");
            }
            first = first.isEmpty() ? change.map(what -> what + " has changed").orElse("") : first;
        }
        return new Lookup(Optional.empty(), first.isEmpty() ? "no result is kept for it with these packages" : first);
    }

    void keep(Inputs inputs, ScriptResult result) {
        long id = ThreadLocalRandom.current().nextLong();
        results.put(key + id, out -> result.write(out, layout));
        List<Variant> kept = new ArrayList<>(List.of(new Variant(id, inputs)));
        variants().stream().limit(MAX_VARIANTS - 1).forEach(kept::add);
        results.put(key, out -> {
            out.number(kept.size());
            for (Variant variant : kept) {
                out.number(variant.id());
                variant.inputs().write(out);
            }
        });
    }

    private List<Variant> variants() {
        List<Variant> variants = new ArrayList<>();
        results.get(key).ifPresent(in -> {
            for (long count = in.number(); count > 0; count--) {
                variants.add(new Variant(in.number(), Inputs.read(in)));
            }
        });
        return variants;
    }
}
