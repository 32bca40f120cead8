package dev.biu.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SitePathsTest {
    private static final List<String> NAMES = List.of("a", "ab", "b", ".", "..", ".env", "a b");

    @Test
    void theShortCutsAgreeWithTheFileSystem() {
        Random random = new Random(7);
        Path root = Path.of("").toAbsolutePath().getRoot();
        for (int i = 0; i < 5000; i++) {
            Path folder = below(root, random).normalize();
            Path file = below(random.nextBoolean() ? folder : root, random);

            assertThat(SitePaths.between(folder, file))
                    .as("from %s to %s", folder, file)
                    .isEqualTo(folder.relativize(file).toString().replace(File.separatorChar, '/'));
            assertThat(SitePaths.fileName(file)).isEqualTo(String.valueOf(file.getFileName()));
        }
    }

    @Test
    void aPathResolvesTheSameWithADotInFront() {
        Random random = new Random(7);
        for (int i = 0; i < 5000; i++) {
            StringBuilder path = new StringBuilder();
            random.ints(random.nextInt(7), 0, 3).forEach(letter -> path.append("a./".charAt(letter)));

            assertThat(SitePaths.resolve("", path.toString()))
                    .as("%s", path)
                    .isEqualTo(SitePaths.resolve("", "./" + path));
        }
    }

    private static Path below(Path start, Random random) {
        Path path = start;
        for (int depth = random.nextInt(4); depth > 0; depth--) {
            path = path.resolve(NAMES.get(random.nextInt(NAMES.size())));
        }
        return path;
    }
}
