package dev.biu.output;

import dev.biu.io.TextFile;
import dev.biu.source.SitePaths;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Makes the compressed copies that a server can send as they are. */
public record Precompressor(List<String> formats, UnaryOperator<byte[]> brotli) {

    private static final Set<String> TEXT = Set.of(
            "html",
            "htm",
            "js",
            "mjs",
            "css",
            "svg",
            "json",
            "map",
            "xml",
            "txt",
            "csv",
            "tsv",
            "vtt",
            "webmanifest",
            "wasm");

    public static boolean takes(String path, long size) {
        return TEXT.contains(SitePaths.extension(path)) && size <= TextFile.MAX_BYTES;
    }

    public List<OutputFile> copiesOf(OutputFile file) {
        if (formats.isEmpty() || !takes(file.path(), file.content().size())) {
            return List.of();
        }
        byte[] bytes = file.content().bytes();
        List<OutputFile> copies = new ArrayList<>();
        for (String format : Set.copyOf(formats)) {
            String ending = format.equals("gzip") ? ".gz" : ".br";
            Content content = Content.of(compress(format, bytes));
            copies.add(new OutputFile(file.path() + ending, file.identity() + ending, OutputFile.Kind.ASSET, content));
        }
        return copies;
    }

    public byte[] compress(String format, byte[] bytes) {
        return format.equals("gzip") ? gzip(bytes) : brotli.apply(bytes);
    }

    private static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(out) {
            {
                def.setLevel(Deflater.BEST_COMPRESSION);
            }
        }) {
            gzip.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }
}
