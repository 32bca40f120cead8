package dev.biu.packages.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TarGzTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"package/../../x", "package/..\\..\\x", "/package/x", "C:/package/x"})
    void refusesAnEntryThatLeadsOutside(String name) {
        assertThatThrownBy(() -> unpack(new TarArchiveEntry(name, true))).hasMessageContaining("outside its folder");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void makesNoLinksAndKeepsTheExecutableBit() throws IOException {
        TarArchiveEntry link = new TarArchiveEntry("any/lib", TarConstants.LF_SYMLINK);
        link.setLinkName("..");
        TarArchiveEntry tool = new TarArchiveEntry("./any/lib/tool");
        tool.setMode(0b111_101_101);
        unpack(link, tool);

        assertThat(Files.isSymbolicLink(folder.resolve("p/lib"))).isFalse();
        assertThat(folder.resolve("p/lib/tool")).isExecutable();
    }

    @Test
    void takesAHeaderWhoseOwnerAndTimeAreNoNumbers() throws IOException {
        byte[] tar = new byte[3 * TarConstants.DEFAULT_RCDSIZE];
        new TarArchiveEntry("package/old.js").writeEntryHeader(tar);
        for (int field : new int[] {108, 116, 136}) {
            System.arraycopy("000NaN ".getBytes(UTF_8), 0, tar, field, 7);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(tar);
        unpack(bytes);

        assertThat(folder.resolve("p/old.js")).exists();
    }

    @Test
    void refusesOverOneGibibyteFromTheHeaderAlone() throws IOException {
        TarArchiveEntry huge = new TarArchiveEntry("package/huge");
        huge.setSize((1L << 30) + 1);
        byte[] header = new byte[TarConstants.DEFAULT_RCDSIZE];
        huge.writeEntryHeader(header);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(header);
        }

        assertThatThrownBy(() -> unpack(bytes)).hasMessageContaining("limit of 1 GiB");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void refusesOverAHundredThousandEntries() {
        TarArchiveEntry[] entries = new TarArchiveEntry[100_001];
        Arrays.fill(entries, new TarArchiveEntry("package/folder/"));

        assertThatThrownBy(() -> unpack(entries)).hasMessageContaining("limit of 100,000 files");
    }

    private void unpack(TarArchiveEntry... entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes))) {
            for (TarArchiveEntry entry : entries) {
                tar.putArchiveEntry(entry);
                tar.closeArchiveEntry();
            }
        }
        unpack(bytes);
    }

    private void unpack(ByteArrayOutputStream bytes) throws IOException {
        TarGz.unpack(new ByteArrayInputStream(bytes.toByteArray()), 1, new Unpacker("p", folder.resolve("p")));
    }
}
