package dev.biu.engine.sass;

import dev.biu.engine.ChildJvm;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * The child JVM for {@code sassEngine=libsass}. It plays the compiler's part of the embedded Sass protocol, one
 * compilation after another, so imports, packages and encodings work as they do with Dart Sass.
 */
final class LibSassMain {

    private static final int COMPILE = 2;

    private final Queue<SassPacket> waiting = new ArrayDeque<>();
    private long current;

    public static void main(String[] arguments) throws IOException {
        ChildJvm.haltWithParent();
        new LibSassMain().serve();
    }

    void send(int field, ProtoMessage message) {
        try {
            new SassPacket(current, new ProtoMessage().with(field, message)).write(System.out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a request and returns its answer, whose field is always the one before the request's. */
    ProtoMessage ask(int field, ProtoMessage request) throws IOException {
        send(field, request);
        SassPacket packet = SassPacket.read(System.in);
        while (packet.compilation() != current) {
            waiting.add(packet);
            packet = SassPacket.read(System.in);
        }
        return packet.message().message(field - 1);
    }

    private void serve() throws IOException {
        try {
            while (true) {
                SassPacket request = waiting.isEmpty() ? SassPacket.read(System.in) : waiting.remove();
                current = request.compilation();
                send(COMPILE, new LibSassRun(this).compile(request.message().message(COMPILE)));
            }
        } catch (EOFException expected) {
            // The build is over.
        }
    }
}
