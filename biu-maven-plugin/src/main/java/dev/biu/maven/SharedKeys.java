package dev.biu.maven;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Gives several sessions each a copy of what is typed. Like them, it reads only what is available. */
final class SharedKeys {
    private final InputStream source;
    private final List<Deque<Byte>> unread = new ArrayList<>();

    SharedKeys(InputStream source) {
        this.source = source;
    }

    @SuppressWarnings("InputStreamSlowMultibyteRead") // a key is two bytes
    synchronized InputStream newReader() {
        Deque<Byte> own = new ConcurrentLinkedDeque<>();
        unread.add(own);
        return new InputStream() {
            @Override
            public int available() throws IOException {
                distribute();
                return own.size();
            }

            @Override
            public int read() {
                Byte next = own.poll();
                return next == null ? -1 : Byte.toUnsignedInt(next);
            }
        };
    }

    private synchronized void distribute() throws IOException {
        for (byte typed : source.readNBytes(Math.min(source.available(), 1024))) {
            unread.forEach(reader -> reader.add(typed));
        }
    }
}
