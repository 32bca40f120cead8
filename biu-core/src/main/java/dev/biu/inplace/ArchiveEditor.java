package dev.biu.inplace;

import dev.biu.io.AtomicFiles;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.output.Content;
import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.ResultCache;
import dev.biu.output.cache.SmallResults;
import dev.biu.source.Workers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Replaces and adds entries of a jar or war. The others keep their order and their compressed bytes.
 *
 * @param isStored tells the entries that are not worth compressing
 */
record ArchiveEditor(Predicate<String> isStored, ResultCache results, Workers workers) {

    /** Another Java may compress differently, and the cache must not change a byte of a reproducible archive. */
    private static final SmallResults.Kind<byte[]> DEFLATED = new SmallResults.Kind<>(
            "deflated by " + System.getProperty("java.home") + Runtime.version(),
            CacheFile.Reader::bytes,
            (bytes, out) -> out.bytes(bytes));

    /** @param result may be the archive itself */
    void edit(Path archive, Map<String, Content> entries, Path result) {
        Path temporary = AtomicFiles.temporarySibling(result);

        try {
            Folders.create(AtomicFiles.parent(result));
            try (ZipFile in = ZipFile.builder().setPath(archive).get();
                    ZipArchiveOutputStream out = new ZipArchiveOutputStream(temporary)) {
                copy(in, new TreeMap<>(entries), deflate(archive, entries), out);
            }
            AtomicFiles.move(temporary, result);
        } catch (IOException e) {
            var unused = temporary.toFile().delete();
            throw Failures.cannot("write", archive, e);
        }
    }

    private void copy(
            ZipFile in, Map<String, Content> entries, Map<String, byte[]> deflated, ZipArchiveOutputStream out)
            throws IOException {
        List<ZipArchiveEntry> old = Collections.list(in.getEntriesInPhysicalOrder());
        // The time of this build, or the fixed one of a reproducible archive. Servers make Last-Modified of it.
        long time = old.stream().mapToLong(ZipArchiveEntry::getTime).max().orElse(0);
        Set<String> names = new HashSet<>();
        for (ZipArchiveEntry entry : old) {
            String name = entry.getName();
            names.add(name);
            Content content = entries.remove(name);
            if (content == null) {
                out.addRawArchiveEntry(entry, in.getRawInputStream(entry));
            } else {
                add(entry(name, entry.getUnixMode(), time), content, deflated.get(name), out);
            }
        }
        for (Map.Entry<String, Content> added : entries.entrySet()) {
            String name = added.getKey();
            for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
                String folder = name.substring(0, slash + 1);
                if (names.add(folder)) {
                    out.putArchiveEntry(entry(folder, UnixStat.DIR_FLAG | UnixStat.DEFAULT_DIR_PERM, time));
                    out.closeArchiveEntry();
                }
            }
            int mode = UnixStat.FILE_FLAG | UnixStat.DEFAULT_FILE_PERM;
            add(entry(name, mode, time), added.getValue(), deflated.get(name), out);
        }
    }

    private ZipArchiveEntry entry(String name, int mode, long time) {
        ZipArchiveEntry entry = new ZipArchiveEntry(name);
        entry.setTime(time);
        entry.setMethod(entry.isDirectory() || isStored.test(name) ? ZipArchiveEntry.STORED : ZipArchiveEntry.DEFLATED);
        if (mode != 0) {
            entry.setUnixMode(mode);
        }
        return entry;
    }

    private static void add(
            ZipArchiveEntry entry, Content content, byte @Nullable [] deflated, ZipArchiveOutputStream out)
            throws IOException {
        entry.setSize(content.size());
        if (deflated == null) {
            out.putArchiveEntry(entry);
            try (InputStream bytes = content.open()) {
                bytes.transferTo(out);
            }
            out.closeArchiveEntry();
        } else {
            CRC32 crc = new CRC32();
            crc.update(content.bytes());
            entry.setCrc(crc.getValue());
            entry.setCompressedSize(deflated.length);
            out.addRawArchiveEntry(entry, new ByteArrayInputStream(deflated));
        }
    }

    /** Files on disk can have any size, so they are streamed instead. */
    private Map<String, byte[]> deflate(Path archive, Map<String, Content> entries) {
        SmallResults<byte[]> kept = new SmallResults<>(results, DEFLATED, archive.toString());
        Map<String, byte[]> all = new ConcurrentHashMap<>();
        workers.map(List.copyOf(entries.entrySet()), entry -> {
            Content content = entry.getValue();
            if (!(content instanceof Content.OnDisk) && !isStored.test(entry.getKey())) {
                String name = entry.getKey();
                all.put(name, kept.get(name + " " + content.digest(), content.size(), () -> deflate(content.bytes())));
            }
            return true;
        });
        kept.save();
        return all;
    }

    private static byte[] deflate(byte[] bytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
        try (DeflaterOutputStream stream = new DeflaterOutputStream(out, deflater, 16 * 1024)) {
            stream.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return out.toByteArray();
    }
}
