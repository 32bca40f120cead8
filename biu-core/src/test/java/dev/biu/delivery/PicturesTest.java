package dev.biu.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.delivery.PackagedApplication.Listed;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import dev.biu.testing.TestSite;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds each WebP copy against its picture, as Chromium draws both. */
class PicturesTest {
    private static final String COMPARE = """
            (async (names) => {
              const [one, other] = await Promise.all(names.map(async (name) => {
                const image = Object.assign(new Image(), { src: name });
                await image.decode();
                const context = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext('2d');
                context.fillRect(0, 0, 9999, 9999);
                context.drawImage(image, 0, 0);
                return context.getImageData(0, 0, image.naturalWidth, image.naturalHeight);
              }));
              const error = one.data.reduce((sum, value, i) => sum + Math.abs(value - other.data[i]), 0) / one.data.length;
              return [other.width, other.height, one.width === other.width && error <= %s || error];
            })(['%s', '%<s.webp'])""";

    @TempDir
    Path root;

    @Test
    void aCopyKeepsSizeOrientationAndColours() throws IOException {
        byte[] jpeg = encoded(BufferedImage.TYPE_INT_RGB, "jpg");
        byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
        byte[] turned = HexFormat.of().parseHex("4578696600004d4d002a00000008000101120003000000010006000000000000");
        Map<String, byte[]> pictures = Map.of(
                "plain.JPG", jpeg,
                "turned.jpg", withSegment(jpeg, 0xe1, turned),
                "profile.jpg", withSegment(jpeg, 0xe2, joined("ICC_PROFILE\0\1\1".getBytes(UTF_8), linear)),
                "grey.png", encoded(BufferedImage.TYPE_BYTE_GRAY, "png"),
                "clear.png", encoded(BufferedImage.TYPE_INT_ARGB, "png"));

        assertLookTheSame(pictures, "80", 3);
    }

    @Test
    void losslessKeepsEachPixel() throws IOException {
        assertLookTheSame(Map.of("exact.png", encoded(BufferedImage.TYPE_INT_RGB, "png")), "lossless", 0);
    }

    @Test
    void whatWebpCannotShowTheSameStays() throws IOException {
        byte[] png = encoded(BufferedImage.TYPE_INT_RGB, "png");
        byte[] jpeg = encoded(BufferedImage.TYPE_INT_RGB, "jpg");
        PackagedApplication application = new PackagedApplication(root.toRealPath());
        application.site.set(Option.WEBP, "80");
        application
                .put("static/animated.png", withChunk(png, "acTL", 1, 0))
                .put("static/dark.png", withChunk(png, "gAMA", 100_000))
                .put("static/usual.png", withChunk(png, "gAMA", 45_455))
                .put("static/deep.png", encoded(BufferedImage.TYPE_USHORT_GRAY, "png"))
                .put("static/cut.png", Arrays.copyOf(png, png.length / 2))
                .put("static/scaled.jpg", withSegment(jpeg, 0xe1, at144Dpi(150)))
                .put("static/printed.jpg", withSegment(jpeg, 0xe1, at144Dpi(300)))
                .put("static/text.jpg", "no picture ".repeat(100));

        Map<String, Listed> files = application.list();

        assertThat(files).hasSize(8);
        assertThat(files.keySet())
                .filteredOn(path -> !files.get(path).copies().isEmpty())
                .containsExactly("/printed.jpg", "/usual.png");
    }

    /** Returns Exif data with that resolution and a size in pixels. */
    private static byte[] at144Dpi(int width) {
        return HexFormat.of()
                .parseHex("4578696600004d4d002a000000080004011a0005000000010000003e011b0005000000010000003e"
                        + "012800030000000100020000876900040000000100000046000000000000009000000001"
                        + "0002a002000400000001%08xa003000400000001%08x00000000".formatted(width, width * 2 / 3));
    }

    private void assertLookTheSame(Map<String, byte[]> pictures, String quality, int tolerance) throws IOException {
        PackagedApplication application = new PackagedApplication(root.toRealPath());
        application.site.set(Option.WEBP, quality);
        pictures.forEach((name, bytes) -> application.put("static/" + name, bytes));
        Map<String, Listed> files =
                application.put("static/index.html", TestSite.page("")).list();
        Path served = application.classes.resolve("static");
        try (Tab tab = Browser.open(served, "/", "/index.html")) {
            for (String name : pictures.keySet()) {
                assertThat(files.get("/" + name).copies()).as(name).containsOnlyKeys("webp");
                Files.copy(files.get("/" + name).copies().get("webp"), served.resolve(name + ".webp"));
                tab.expect(
                        COMPARE.formatted(tolerance, name),
                        name.startsWith("turned") ? "[200, 300, true]" : "[300, 200, true]");
            }
        }
    }

    private static byte[] encoded(int type, String format) throws IOException {
        BufferedImage image = new BufferedImage(300, 200, type);
        Random noise = new Random(1);
        for (int x = 0; x < image.getWidth(); x++) {
            for (int y = 0; y < image.getHeight(); y++) {
                image.setRGB(
                        x, y, (255 - y) << 24 | (x / 2 + noise.nextInt(3)) << 16 | (y + noise.nextInt(3)) << 8 | 60);
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, format, bytes);
        return bytes.toByteArray();
    }

    private static byte[] withSegment(byte[] jpeg, int marker, byte[] data) {
        byte[] head = ByteBuffer.allocate(4)
                .putShort((short) (0xff00 | marker))
                .putShort((short) (data.length + 2))
                .array();
        return inserted(jpeg, 20, joined(head, data));
    }

    private static byte[] withChunk(byte[] png, String type, int... numbers) {
        ByteBuffer chunk = ByteBuffer.allocate(12 + 4 * numbers.length)
                .putInt(4 * numbers.length)
                .put(type.getBytes(UTF_8));
        Arrays.stream(numbers).forEach(chunk::putInt);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, chunk.position() - 4);
        return inserted(png, 33, chunk.putInt((int) checksum.getValue()).array());
    }

    private static byte[] inserted(byte[] file, int at, byte[] part) {
        return joined(joined(Arrays.copyOf(file, at), part), Arrays.copyOfRange(file, at, file.length));
    }

    private static byte[] joined(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }
}
