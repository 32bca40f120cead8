package dev.biu.engine.sass;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** The unit of the embedded Sass protocol: a length, the number of a compilation, and a message. */
record SassPacket(long compilation, ProtoMessage message) {

    static SassPacket read(InputStream in) throws IOException {
        ByteArrayInputStream body = new ByteArrayInputStream(ProtoMessage.readDelimited(in));
        return new SassPacket(ProtoMessage.readVarint(body), ProtoMessage.read(body));
    }

    void write(OutputStream out) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        ProtoMessage.writeVarint(body, compilation);
        body.writeBytes(message.toBytes());
        ByteArrayOutputStream length = new ByteArrayOutputStream();
        ProtoMessage.writeVarint(length, body.size());
        length.writeTo(out);
        body.writeTo(out);
        out.flush();
    }
}
