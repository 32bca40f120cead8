package dev.biu.build.fork;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/** One end of the pipes between the two JVMs. Any thread may send; one receives. */
final class Wire {
    private final DataInputStream in;
    private final DataOutputStream out;

    enum Kind {
        /** To the child: the project folder, options, environment, system properties, whether it is offline, and whether it shows debug lines. */
        BUILD,
        /** To the child: what the host gave. */
        ANSWER,
        /** To the child: the message of the host's {@link IOException}. */
        REFUSAL,
        STARTED,
        LOG,
        BUNDLED,
        BEFORE_WRITING,
        ARTIFACT,
        PROXY,
        CREDENTIALS,
        CONFIRM,
        /** The result, and whether the build cache has kept its site. */
        RESULT,
        /** The stack trace of a fault in biu. */
        FAULT
    }

    record Message(Kind kind, List<Object> values) {
        @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"
        }) // both ends are one jar, and agree on each kind
        <T> T get(int index) {
            return (T) values.get(index);
        }
    }

    Wire(InputStream in, OutputStream out) {
        this.in = new DataInputStream(new BufferedInputStream(in));
        this.out = new DataOutputStream(new BufferedOutputStream(out));
    }

    synchronized void send(Kind kind, Object... values) throws IOException {
        Values.write(kind, out);
        Values.write(List.of(values), out);
        out.flush();
    }

    Message receive() throws IOException {
        if (Values.read(in) instanceof Kind kind && Values.read(in) instanceof List<?> values) {
            return new Message(kind, List.copyOf(values));
        }
        throw new IOException("This is no message");
    }
}
