package dev.biu.engine.esbuild;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.biu.io.Json;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PacketTest {

    @Test
    void theLayoutIsLittleEndianAndTagged() {
        assertThat(HexFormat.of()
                        .formatHex(new Packet(3, false, Map.of("a", List.of(true, 258, new byte[] {9}))).encode()))
                .isEqualTo("20000000" + "07000000" + "0601000000" + "0100000061" + "0503000000" + "0101" + "0202010000"
                        + "040100000009");
    }

    @Test
    void aLengthBeyondThePacketIsRefusedBeforeAnythingIsAllocated() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Packet.decode(HexFormat.of().parseHex("0000000004ffffff7f")));
    }

    @Provide
    Arbitrary<Map<String, Object>> values() {
        Arbitrary<String> texts = Arbitraries.of("", "a", "é\0", "😀", "x".repeat(300));
        Arbitrary<Object> leaves =
                Arbitraries.oneOf(Arbitraries.of(true, false, Json.NULL), Arbitraries.integers(), texts);
        Arbitrary<Object> trees = Arbitraries.recursive(
                () -> leaves,
                inner -> Arbitraries.oneOf(
                        inner,
                        inner.list().ofMaxSize(3),
                        Arbitraries.maps(texts, inner).ofMaxSize(3)),
                3);
        return Arbitraries.maps(texts, trees).ofMaxSize(3);
    }

    @Property(seed = "8", tries = 300)
    void decodingUndoesEncoding(
            @ForAll @IntRange(max = Integer.MAX_VALUE) int id,
            @ForAll boolean isRequest,
            @ForAll("values") Map<String, Object> value) {
        Packet packet = new Packet(id, isRequest, value);
        byte[] bytes = packet.encode();
        assertThat(Packet.decode(Arrays.copyOfRange(bytes, Integer.BYTES, bytes.length)))
                .isEqualTo(packet);
    }
}
