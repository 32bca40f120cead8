package dev.biu.build.transform;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.settings.ModulePlugins;
import java.io.File;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A stylesheet that a Vite plugin makes, such as {@code virtual:uno.css}. Like an {@link EmbeddedStyle}, it is a file
 * on no disk, whose name holds the plugin's id for it.
 */
public final class SuppliedStyle {
    private static final Pattern NAME = Pattern.compile("\\.supplied-((?:[0-9a-f]{2})+)(?=(\\.module)?\\.\\w+$)");

    private SuppliedStyle() {}

    /** An id that leads into a folder of the project stays there, since its URLs start there. */
    public static Path fileOf(String id, Layout layout) {
        String path = id.split("\\?", 2)[0];
        String root = ModulePlugins.idOf(layout.project());
        File folder = new File(path).getParentFile();
        String name = path.replaceFirst("(?s).*[/:\0]", "").replaceAll("[^\\w.-]", "_");
        String mark = ".supplied-"
                + HexFormat.of()
                        .formatHex(ModulePlugins.portable(id, layout.project()).getBytes(UTF_8));
        return (path.startsWith(root + "/") && folder != null && folder.isDirectory()
                        ? folder.toPath().normalize()
                        : layout.source())
                .resolve(name.replaceFirst("(\\.module)?\\.\\w+$", mark + "$0"));
    }

    static Optional<String> idOf(Path file, Layout layout) {
        Matcher match = NAME.matcher(SitePaths.fileName(file));
        return match.find()
                ? Optional.of(ModulePlugins.placed(
                        new String(HexFormat.of().parseHex(match.group(1)), UTF_8), layout.project()))
                : Optional.empty();
    }

    /** Returns any file under the name that users know it by. */
    static Path plain(Path file) {
        Matcher match = NAME.matcher(SitePaths.fileName(file));
        return match.find() ? file.resolveSibling(match.replaceFirst("")) : file;
    }
}
