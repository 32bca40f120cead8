package dev.biu.inplace.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.io.TextFile;
import dev.biu.source.SitePaths;
import dev.biu.syntax.Compacted;
import dev.biu.syntax.Compacted.Refusal;
import dev.biu.syntax.html.PageEncoding;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.ScriptCompactor;
import dev.biu.syntax.js.Tokens;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;

/**
 * What one script says by itself, and what it is without comments and white space.
 *
 * @param keptBecause why it cannot be minified, unless it is minified already or that was not asked
 * @param minified empty unless it was
 */
public record ScriptReading(Reliances reliances, Optional<Refusal> keptBecause, byte[] minified) {
    public static final Refusal NOT_UTF_8 =
            new Refusal(Refusal.Kind.DOUBT, "it is not UTF-8, and only the page that loads it knows its encoding", 0);

    public static ScriptReading of(AppFile file, byte[] bytes, boolean minifies) {
        Optional<TextFile> content = decode(file, bytes);
        Tokens tokens =
                Lexer.lex(content.orElseGet(() -> PageEncoding.asBytes(bytes)).text(), false);
        Reliances reliances = new Reliances();
        ScriptScanner.scan(tokens, reliances);
        if (!minifies || content.isEmpty()) {
            return new ScriptReading(reliances, Optional.of(NOT_UTF_8).filter(unused -> minifies), new byte[0]);
        }
        Compacted compacted = ScriptCompactor.compact(tokens);
        return new ScriptReading(
                reliances,
                compacted.refusal().filter(why -> why.kind() != Refusal.Kind.MINIFIED),
                compacted.refusal().isEmpty() ? content.get().encode(compacted.text()) : new byte[0]);
    }

    public static Optional<TextFile> decode(AppFile file, byte[] bytes) {
        try {
            return Optional.of(TextFile.decode(file.location(), bytes, UTF_8))
                    .filter(content -> content.charset().equals(UTF_8));
        } catch (BiuException e) {
            return Optional.empty();
        }
    }

    public static boolean hasMinifiedName(AppFile file) {
        String stem = SitePaths.withoutExtension(file.path);
        return stem.endsWith(".min") || stem.endsWith("-min");
    }

    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(minified.length + 1024);
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            reliances.write(out);
            out.writeBoolean(keptBecause.isPresent());
            if (keptBecause.isPresent()) {
                out.writeUTF(keptBecause.get().kind().name());
                out.writeUTF(keptBecause.get().reason());
                out.writeInt(keptBecause.get().offset());
            }
            out.write(minified);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static ScriptReading fromBytes(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            Reliances reliances = Reliances.read(in);
            Optional<Refusal> kept = in.readBoolean()
                    ? Optional.of(new Refusal(Refusal.Kind.valueOf(in.readUTF()), in.readUTF(), in.readInt()))
                    : Optional.empty();
            return new ScriptReading(reliances, kept, in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
