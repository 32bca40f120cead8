package dev.biu.output.cache;

import dev.biu.io.Digests;
import dev.biu.source.FileStates;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The results that one step has given, each for other contents of the files that it read. An index lists their
 * fingerprints, the newest first. Two builds that write it at once lose a result at worst.
 */
public final class CacheSlot {

    /** Enough for a few branches and clones. */
    private static final int MAX_VARIANTS = 6;

    private final ResultCache cache;
    private final String key;
    private final FileStates states;
    private final Path project;
    private @Nullable Fingerprint fingerprint;
    private boolean hadResults;

    /** @param isPinned whether the result holds paths of its project, and so serves no other */
    private record Variant(long id, Path project, boolean isPinned, ByteBuffer fingerprint) {}

    CacheSlot(ResultCache cache, String key, FileStates states) {
        this.cache = cache;
        this.key = Digests.sha256(key);
        this.states = states;
        this.project = states.layout().project();
    }

    /** Returns the result for the files as they are. The paths that the reader gives are those of this project. */
    public Optional<CacheFile.Reader> load() {
        List<Variant> variants = variants();
        hadResults = !variants.isEmpty();
        // This project's own come first, since their stamps spare the reading of files.
        for (boolean own : List.of(true, false)) {
            for (Variant variant : variants) {
                Relocation relocation = new Relocation(variant.project, project);
                if (relocation.stays() == own && (own || !variant.isPinned)) {
                    Optional<CacheFile.Reader> result = load(variant, relocation);
                    if (result.isPresent()) {
                        return result;
                    }
                }
            }
        }
        return Optional.empty();
    }

    private Optional<CacheFile.Reader> load(Variant variant, Relocation relocation) {
        Fingerprint found = cache.check(
                        new CacheFile.Reader(variant.fingerprint.duplicate(), project), relocation, states)
                .orElse(null);
        CacheFile.Reader in =
                found == null ? null : cache.store.open(key + variant.id).orElse(null);
        if (found == null || in == null) {
            return Optional.empty();
        }
        fingerprint = found;
        if (found.isRenewed()) {
            list(variant.id, variant.isPinned, found);
        }
        return Optional.of(in.movedBy(new Relocation(in.path(), project)));
    }

    /**
     * @param inputs the files that the step read, and those whose appearance would make it read others
     * @param isPinned whether the result holds paths that {@link CacheFile.Reader#path} does not read
     */
    public void save(Collection<Path> inputs, boolean isPinned, Consumer<CacheFile.Writer> result) {
        fingerprint = cache.fingerprint(inputs, states).orElse(null);
        if (fingerprint != null) {
            long id = ThreadLocalRandom.current().nextLong();
            CacheFile.Writer out = cache.store.writer(key + id);
            out.string(project.toString());
            result.accept(out);
            cache.store.save(out);
            list(id, isPinned, fingerprint);
        }
    }

    boolean hadResults() {
        return hadResults;
    }

    /** Returns the state of the files for which a result was last loaded or saved. */
    Optional<Fingerprint> fingerprint() {
        return Optional.ofNullable(fingerprint);
    }

    private List<Variant> variants() {
        List<Variant> variants = new ArrayList<>();
        CacheFile.Reader in = cache.store.open(key).orElse(null);
        for (long count = in == null ? 0 : in.number(); in != null && count > 0; count--) {
            variants.add(new Variant(in.number(), in.path(), in.number() != 0, in.section()));
        }
        return variants;
    }

    private void list(long id, boolean isPinned, Fingerprint state) {
        CacheFile.Writer section = new CacheFile.Writer();
        state.write(section);
        List<Variant> kept = new ArrayList<>(List.of(new Variant(id, project, isPinned, section.written())));
        Set<Long> keptIds = new HashSet<>(Set.of(id));
        for (Variant earlier : variants()) {
            if (kept.size() >= (cache.isShared() ? MAX_VARIANTS : 1)) {
                if (!keptIds.contains(earlier.id)) {
                    cache.store.remove(key + earlier.id);
                }
            } else if (earlier.id != id || !earlier.project.equals(project)) {
                kept.add(earlier);
                keptIds.add(earlier.id);
            }
        }
        CacheFile.Writer out = cache.store.writer(key);
        out.number(kept.size());
        for (Variant variant : kept) {
            out.number(variant.id);
            out.string(variant.project.toString());
            out.number(variant.isPinned ? 1 : 0);
            out.section(variant.fingerprint);
        }
        cache.store.save(out);
    }
}
