package dev.biu.engine.sass;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.PercentEncoding;
import dev.biu.packages.lookup.InstalledPackages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One stylesheet's conversation with the compiler. The numbers are the fields of {@code embedded_sass.proto}, version 3.
 * Every file goes through {@link Stylesheets}, so the compiler itself reads nothing.
 */
final class SassCompilation {

    private static final int COMPILE = 2;
    private static final int LOG_EVENT = 3;
    private static final int CANONICALIZE_REQUEST = 4;
    private static final int IMPORT_REQUEST = 5;
    private static final int CANONICALIZE_RESPONSE = 3;
    private static final int IMPORT_RESPONSE = 4;

    /** Sass takes for a dependency whatever another importer than the entry's loads, and is quiet about it. */
    private static final int PROJECT_IMPORTER = 1;

    static final int PACKAGE_IMPORTER = 2;

    private final Path entry;
    private final boolean maps;
    private final boolean embedSources;
    private final Stylesheets files;
    private final Imports imports;
    private final SassDiagnostics reports;
    private List<Diagnostic> refusal = List.of();

    /** Takes the packages in {@code absent} as empty. */
    SassCompilation(Options options, Host host, SassRequest request, Set<String> absent, Path workingDirectory) {
        entry = request.entry();
        maps = request.maps();
        embedSources = request.embedsSources();
        InstalledPackages installed = new InstalledPackages(request.packageRoots(), options);
        files = new Stylesheets(request.virtualFiles(), installed, options.get(Option.ENCODING));
        imports = new Imports(installed, absent, options.get(Option.SOURCE_DIRECTORY), files);
        reports = new SassDiagnostics(host, options.projectDirectory(), workingDirectory, files, imports);
    }

    SassResult run(SassProcess.Channel channel) throws IOException, InterruptedException {
        try {
            channel.send(new ProtoMessage().with(COMPILE, compileRequest()));
        } catch (BiuException e) {
            return imports.result("", "", e.diagnostics());
        }
        while (true) {
            ProtoMessage message = channel.receive();
            if (message.has(COMPILE)) {
                return result(message.message(COMPILE));
            } else if (message.has(LOG_EVENT)) {
                reports.log(message.message(LOG_EVENT));
            } else if (message.has(CANONICALIZE_REQUEST)) {
                channel.send(new ProtoMessage()
                        .with(CANONICALIZE_RESPONSE, canonicalize(message.message(CANONICALIZE_REQUEST))));
            } else if (message.has(IMPORT_REQUEST)) {
                channel.send(new ProtoMessage().with(IMPORT_RESPONSE, load(message.message(IMPORT_REQUEST))));
            } else {
                throw new IOException("it sent a request that biu does not know");
            }
        }
    }

    private ProtoMessage compileRequest() {
        ProtoMessage source = new ProtoMessage()
                .with(1, files.read(entry))
                .with(2, FileUrls.of(entry))
                .with(3, syntax(entry))
                .with(4, new ProtoMessage().with(2, PROJECT_IMPORTER));
        return new ProtoMessage()
                .with(2, source)
                .with(5, maps) // source_map
                .with(6, new ProtoMessage().with(2, PACKAGE_IMPORTER).with(4, "pkg"))
                .with(10, true) // verbose: Reports counts the repeats
                .with(11, true) // quiet_deps
                .with(12, embedSources);
    }

    private ProtoMessage canonicalize(ProtoMessage request) {
        ProtoMessage response = new ProtoMessage().with(1, request.number(1));
        String url = request.text(4);
        boolean fromImport = request.number(5) != 0;
        try {
            Optional<Path> found = url.startsWith("file:")
                    ? FileUrls.toPath(url).flatMap(path -> imports.resolve(path, fromImport))
                    : imports.resolve(
                            PercentEncoding.decode(url),
                            FileUrls.toPath(request.text(6)).orElse(entry),
                            fromImport);
            boolean leftToPackages =
                    request.number(3) == PROJECT_IMPORTER && found.isPresent() && imports.isDependency(found.get());
            return found.isEmpty() || leftToPackages ? response : response.with(2, FileUrls.of(found.get()));
        } catch (BiuException e) {
            return refuse(response, e);
        }
    }

    private ProtoMessage load(ProtoMessage request) {
        ProtoMessage response = new ProtoMessage().with(1, request.number(1));
        Path file = FileUrls.toPath(request.text(4)).orElseThrow();
        try {
            return response.with(
                    2,
                    new ProtoMessage()
                            .with(1, files.read(file))
                            .with(2, syntax(file))
                            .with(3, FileUrls.of(file)));
        } catch (BiuException e) {
            return refuse(response, e);
        }
    }

    private ProtoMessage refuse(ProtoMessage response, BiuException cause) {
        refusal = cause.diagnostics();
        return response.with(3, refusal.get(0).message());
    }

    private SassResult result(ProtoMessage response) throws IOException {
        if (response.has(2)) {
            ProtoMessage success = response.message(2);
            return imports.result(success.text(1), success.text(2), reports.diagnostics());
        }
        reports.fail(response.message(3), refusal, entry);
        return imports.result("", "", reports.diagnostics());
    }

    private static int syntax(Path file) {
        return Stylesheets.hasExtension(file, ".sass") ? 1 : Stylesheets.hasExtension(file, ".css") ? 2 : 0;
    }
}
