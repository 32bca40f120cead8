package dev.biu.dev;

import dev.biu.api.Host;
import dev.biu.io.ForwardingHost;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** A host that shares its input with the keys, so that the answer to a build's question is not taken for one. */
final class SharedInput extends ForwardingHost {

    SharedInput(Host host) {
        super(host);
    }

    /** Returns what has been typed, if anything; it never blocks on the input. */
    synchronized byte[] typed(InputStream input) throws IOException {
        return input.readNBytes(Math.min(input.available(), 1024));
    }

    @Override
    public synchronized Optional<Boolean> confirm(String question) {
        return super.confirm(question);
    }
}
