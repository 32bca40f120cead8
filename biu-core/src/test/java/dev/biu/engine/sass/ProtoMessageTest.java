package dev.biu.engine.sass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ProtoMessageTest {

    @Property(seed = "7", tries = 200)
    void aPacketIsReadAsWrittenOrNotAtAll(@ForAll long compilation, @ForAll long number, @ForAll String text)
            throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new SassPacket(compilation, new ProtoMessage().with(17, number).with(2, new ProtoMessage().with(1, text)))
                .write(out);

        SassPacket read = SassPacket.read(new ByteArrayInputStream(out.toByteArray()));

        assertThat(read.compilation()).isEqualTo(compilation);
        assertThat(read.message().number(17)).isEqualTo(number);
        assertThat(read.message().message(2).text(1)).isEqualTo(text);
        byte[] cut = Arrays.copyOf(out.toByteArray(), Math.floorMod(number, out.size()));
        assertThatThrownBy(() -> SassPacket.read(new ByteArrayInputStream(cut))).isInstanceOf(IOException.class);
    }
}
