package dev.biu.delivery;

import dev.biu.engine.Engines;
import dev.biu.engine.javet.NodeCall;
import dev.biu.engine.javet.NodeRuntime;
import dev.biu.io.Json;
import dev.biu.source.MediaTypes;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/**
 * Makes WebP copies, with sharp. Its WebAssembly build gives the same bytes on every platform.
 *
 * @param quality {@code lossless}, or a number
 */
public record Pictures(String quality, Engines engines, NodeRuntime node) {
    private static final long LARGEST = 32 << 20;

    static boolean takes(String path, long size) {
        return size <= LARGEST && MediaTypes.of(path).matches("image/(png|jpeg)");
    }

    /** Returns nothing unless WebP can show the same. */
    Optional<byte[]> webp(byte[] picture) {
        Path sharp = engines.sharp();
        Object copy = node.callOften(new NodeCall(
                "/dev/biu/delivery/webp.js",
                "convert",
                List.of(sharp.toString(), Base64.getEncoder().encodeToString(picture), quality),
                "Making a picture smaller",
                sharp,
                (question, arguments) -> Json.NULL));
        return Optional.of(Base64.getDecoder().decode(Json.string(copy))).filter(bytes -> bytes.length > 0);
    }
}
