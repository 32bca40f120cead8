package dev.biu.output.cache;

import dev.biu.api.InPlace;
import dev.biu.api.MinifyOptions;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import dev.biu.io.Digests;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Stamp;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/** Everything besides files that a result depends on. It is the same for a project in any folder. */
public final class CacheKey {

    private static final String FORMAT = "biu cache 4";
    /** Stands for biu's version, and so for the engines' versions, which it pins. It tells snapshots apart too. */
    private static final String PRODUCT = FORMAT + " " + System.getProperty("os.name") + " " + ownCode();

    private CacheKey() {}

    /** Returns the key of a result that depends on no option. */
    public static String ofProduct() {
        return PRODUCT;
    }

    /** Returns the key of a result that depends on no option but the choice of esbuild. */
    public static String ofEsbuild(Options options) {
        Optional<Path> binary = options.get(Option.ESBUILD_BINARY);
        return binary.isPresent() ? PRODUCT + " " + Stamp.of(binary.get()) : PRODUCT;
    }

    /** Returns the key of a step that no constant reaches. Those often hold the time or the commit of a build. */
    public static String withoutConstants(Options options, Layout layout) {
        return of(options.with(Option.DEFINE, Map.of()), layout);
    }

    /** @param options with what the environment adds to them */
    public static String of(Options options, Layout layout) {
        StringBuilder key = new StringBuilder(PRODUCT);
        key.append('\n').append(layout.name(layout.source())).append('\n').append(layout.name(layout.statics()));
        for (Option<?> option : Option.all()) {
            if (options.isSet(option) && !option.equals(Option.CACHE_DIRECTORY) && !option.equals(Option.PART)) {
                key.append('\n').append(option.name()).append('=');
                key.append(Stream.of(Option.WEB_JARS, Option.TRANSITIVE_WEB_JARS)
                        .filter(option::equals)
                        .findFirst()
                        .map(list -> jars(options.get(list), options))
                        .orElseGet(() -> text(options.get(option), options)));
            }
        }
        for (Option<Optional<Path>> binary : List.of(Option.ESBUILD_BINARY, Option.SASS_BINARY)) {
            if (options.get(binary).isPresent()) {
                key.append('\n').append(Stamp.of(options.get(binary).get()));
            }
        }
        return key.toString();
    }

    /** Stands for which files there are, since any new one could be a page, or change how a name resolves. */
    public static String of(Scanner.Listing listing, Layout layout) {
        List<Map<String, SourceFile>> folders = new ArrayList<>(List.of(listing.sources(), listing.statics()));
        folders.addAll(listing.templates());
        StringBuilder paths = new StringBuilder();
        for (Map<String, SourceFile> folder : folders) {
            for (SourceFile source : folder.values()) {
                paths.append(source.path()).append('\0');
                // Each state of a template that has no source has a copy of its own, and the earlier ones stay.
                boolean liesElsewhere = source.isLinked() || source.real().startsWith(layout.work());
                paths.append(liesElsewhere ? layout.name(source.real()) : "").append('\0');
            }
            paths.append('\n');
        }
        return Digests.sha256(paths.toString());
    }

    /** A local repository stays where it is when a project moves, unless it lies in the project. */
    private static String jars(List<Path> jars, Options options) {
        StringBuilder text = new StringBuilder();
        for (Path jar : jars) {
            text.append(jar.startsWith(options.get(Option.ROOT_DIRECTORY)) ? text(jar, options) : jar.toString());
            text.append('\0');
        }
        return text.toString();
    }

    /** Paths start at the project, and sets and maps are sorted, since their order can differ between two JVMs. */
    private static String text(Object value, Options options) {
        if (value instanceof Path path) {
            return path.isAbsolute() ? SitePaths.between(options.projectDirectory(), path) : path.toString();
        }
        Collection<?> parts = parts(value);
        if (parts == null) {
            return value.toString();
        }
        List<String> texts = new ArrayList<>();
        for (Object part : parts) {
            texts.add(text(part, options));
        }
        if (parts instanceof Set) {
            Collections.sort(texts);
        }
        return "[" + String.join("\0", texts) + "]";
    }

    private static @Nullable Collection<?> parts(Object value) {
        if (value instanceof Collection<?> all) {
            return all;
        } else if (value instanceof Map<?, ?> map) {
            return map.entrySet();
        } else if (value instanceof Optional<?> optional) {
            return optional.isPresent() ? List.of(optional.get()) : List.of();
        } else if (value instanceof InPlace application) {
            // The bundler only looks for files among the sources; how far the build tool is makes no difference.
            return List.of(application.folders(), application.neighbours().folders());
        } else if (value instanceof InPlace.Folder folder) {
            return List.of(folder.source(), folder.output());

        } else if (value instanceof TemplateDirectory folder) {
            return List.of(folder.source(), folder.output());
        }
        return value instanceof MinifyOptions minify ? List.of(minify.steps(), minify.keepWhitespace()) : null;
    }

    private static String ownCode() {
        CodeSource source = CacheKey.class.getProtectionDomain().getCodeSource();
        String version = CacheKey.class.getPackage().getImplementationVersion() + " ";
        try {
            if (source == null || !source.getLocation().getProtocol().equals("file")) {
                return version;
            }
            File code = new File(source.getLocation().toURI());
            return version + (code.isFile() ? code.length() + " " + checksum(code) : Long.toString(times(code)));
        } catch (IOException | URISyntaxException | IllegalArgumentException e) {
            return version;
        }
    }

    /** It only tells builds of one version apart. A young JVM takes a tenth of a second for the SHA-256 of the jar. */
    private static long checksum(File jar) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(new FileInputStream(jar), new CRC32())) {
            in.transferTo(OutputStream.nullOutputStream());
            return in.getChecksum().getValue();
        }
    }

    /** In biu's own development, its classes are in a folder. */
    private static long times(File file) {
        File[] members = file.listFiles();
        long sum = members == null ? file.lastModified() : 0;
        for (File member : members == null ? new File[0] : members) {
            sum += times(member);
        }
        return sum;
    }
}
