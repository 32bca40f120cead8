package dev.biu.delivery;

import dev.biu.api.InPlace;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.Packaging;
import dev.biu.api.Packaging.Library;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.io.FileNames;
import dev.biu.output.Content;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.MediaTypes;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * Finds the files of a package that a server may send. One too many does no harm, since the runtime library acts only on
 * what the application has sent itself.
 */
public final class WebFiles {

    /** Of these, a handler may serve a folder that biu does not know. Anything else there may be configuration. */
    private static final Pattern WEB_TYPE =
            Pattern.compile("(image|font|audio|video)/.*|text/(css|javascript)|application/(wasm|vnd.ms-fontobject)");

    private final PackageContents contents;
    private final List<WebFile> files = new ArrayList<>();

    private WebFiles(PackageContents contents) {
        this.contents = contents;
    }

    static List<WebFile> ofModule(PackageContents contents, Packaging.Served served, Options options) {
        List<Path> roots = new ArrayList<>();
        InPlace.CLASS_PATH_ROOTS.forEach(name -> roots.add(served.classes().resolve(name)));
        roots.add(served.classes().resolve("resources"));
        served.webapp().ifPresent(roots::add);
        options.get(Option.IN_PLACE).folders().forEach(folder -> roots.add(folder.output()));
        roots.add(options.get(Option.OUTPUT_DIRECTORY));
        List<Path> templates = options.get(Option.TEMPLATE_DIRECTORIES).stream()
                .map(folder -> Layout.real(folder.output()))
                .toList();
        List<Path> folders = roots.stream().map(Layout::real).toList();

        WebFiles found = new WebFiles(contents);
        Path classes = Layout.real(served.classes());
        found.addBelow(classes, Set.of(), folders, templates);
        served.webapp()
                .map(Layout::real)
                .ifPresent(webapp -> found.addBelow(
                        webapp,
                        Set.of(classes, webapp.resolve("WEB-INF/classes"), webapp.resolve("WEB-INF/lib")),
                        folders,
                        templates));
        return found.files;
    }

    private void addBelow(Path top, Set<Path> skipped, List<Path> roots, List<Path> templates) {
        for (Path file : contents.below(top)) {
            Path root = roots.stream()
                    .filter(folder -> file.startsWith(folder) && folder.startsWith(top))
                    .findFirst()
                    .orElse(null);
            String path = SitePaths.between(root == null ? top : root, file);
            String type = MediaTypes.of(path);
            boolean isPublic = root != null && !SitePaths.isProtected(path);
            boolean isWanted = isPublic
                    ? isStatic(path)
                    : WEB_TYPE.matcher(type).matches()
                            || (root == null
                                    && type.equals("text/html")
                                    && templates.stream().noneMatch(file::startsWith));
            if (isWanted && skipped.stream().noneMatch(folder -> !folder.equals(top) && file.startsWith(folder))) {
                contents.read(file).ifPresent(content -> files.add(new WebFile(path, content, "", false)));
            }
        }
    }

    /** Opening a jar as a file system takes longer, and most have nothing for the web. */
    static boolean hasAny(Path library) {
        if (!Files.isRegularFile(library)) {
            return Files.isDirectory(library);
        }
        try (ZipFile jar = new ZipFile(library.toFile())) {
            return jar.stream()
                    .anyMatch(entry -> !entry.getName().endsWith(".class")
                            && InPlace.CLASS_PATH_ROOTS.stream()
                                    .anyMatch(root -> entry.getName().startsWith(root + "/")));
        } catch (IOException e) {
            // The class loader finds nothing in it either.
            return false;
        }
    }

    static List<WebFile> ofLibrary(Library library, Path top) {
        List<WebFile> files = new ArrayList<>();
        for (String name : InPlace.CLASS_PATH_ROOTS) {
            Path root = top.resolve(name);
            for (Path file : filesBelow(root)) {
                String path = SitePaths.between(root, file);
                if (isStatic(path) && !SitePaths.isProtected(path)) {
                    files.add(new WebFile(
                            path,
                            content(file),
                            library.name(),
                            library.release()
                                    .filter(version -> isBelow(version, path))
                                    .isPresent()));
                }
            }
        }
        return files;
    }

    /** The folder of a WebJar that was packaged again, as 3.7.1-1 or 1.2.3.1, has the library's own version. */
    private static boolean isBelow(String version, String path) {
        return (path.startsWith("webjars/") || path.startsWith("_static/"))
                && Stream.of(SitePaths.directory(path).split("/"))
                        .anyMatch(folder -> folder.equals(version)
                                || (folder.matches("\\d+\\.\\d+\\.\\d+.*")
                                        && (version.startsWith(folder + "-") || version.startsWith(folder + "."))));
    }

    private static boolean isStatic(String path) {
        String extension = SitePaths.extension(path);
        // The list has a line for each file, with tabs between its fields.
        return (extension.startsWith("htm") || !FileTypes.isTemplate(extension))
                && path.chars().noneMatch(Character::isISOControl);
    }

    /** Returns the files below a folder, which may be absent or inside an archive. */
    public static List<Path> filesBelow(Path folder) {
        try (Stream<Path> files = Files.isDirectory(folder)
                ? Files.find(folder, Integer.MAX_VALUE, (file, kind) -> !kind.isDirectory())
                : Stream.empty()) {
            return files.filter(file -> !file.toString().endsWith(".class") && Files.isRegularFile(file))
                    .map(FileNames::requireReadable)
                    .toList();
        } catch (IOException e) {
            throw Failures.cannot("list", folder, e);
        }
    }

    /** An archive has a checksum of each entry, which spares reading it. */
    public static Content content(Path file) {
        try {
            boolean isEntry = file.getFileSystem().supportedFileAttributeViews().contains("zip");
            long size = Files.size(file);
            return new Content.OnDisk(
                    file,
                    size,
                    isEntry ? file + " " + size + " " + Files.getAttribute(file, "zip:crc") : Digests.sha256(file));
        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
    }
}
