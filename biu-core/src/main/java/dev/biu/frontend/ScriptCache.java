package dev.biu.frontend;

import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;

/** The results of one script, each with the inputs that gave it, and what the project's scripts have left in this checkout. */
record ScriptCache(ResultCache results, Layout layout, String key) {
    /** Enough for a few branches and sets of variables. */
    private static final int MAX_VARIANTS = 6;

    /** @param change why there is no result */
    record Lookup(Optional<ScriptResult> result, String change) {}

    private record Variant(long id, Inputs inputs) {}

    Lookup find(Inputs.Oracle oracle) {
        String first = "";
        for (Variant variant : variants()) {
            Optional<String> change = variant.inputs().change(oracle);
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

    /** Returns the files of a list, each with its digest. A list outlasts a clean, as a {@code dist} folder does. */
    static Map<Path, String> list(String name, ResultCache results, Layout layout) {
        Map<Path, String> files = new HashMap<>();
        results.get(listKey(name, layout))
                .ifPresent(in -> Inputs.map(in)
                        .forEach((path, digest) ->
                                files.put(layout.project().resolve(path).normalize(), digest)));
        return files;
    }

    static void saveList(String name, Map<Path, String> files, ResultCache results, Layout layout) {
        Map<String, String> names = new TreeMap<>();
        files.forEach((file, digest) -> names.put(layout.name(file), digest));
        results.put(listKey(name, layout), out -> Inputs.write(names, out));
    }

    private static String listKey(String name, Layout layout) {
        return "written by scripts 1 " + name + " " + layout.project();
    }
}
