package dev.biu.bundle.script.hot;

import dev.biu.bundle.script.rewrite.Rewriter;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Passes each of the project's own modules through {@link Registration}, and keeps what came of it. */
public final class HotPlugin implements Plugin {
    /** Matches a path that leads through no {@code node_modules}. Go's regexes have no way to say "not". */
    public static final String LOAD_FILTER = "^(?:" + nameNotStartingWith("node_m") + "(?:[/\\\\]|$))*$";

    private final Plugin inner;
    private final Project project;
    private final Rewriter rewriter;
    private final Registration registration;
    private final Findings findings;
    private final Map<String, HotSource> sources = new ConcurrentHashMap<>();

    public HotPlugin(Plugin inner, Project project, Rewriter rewriter, Registration registration, Findings findings) {
        this.inner = inner;
        this.project = project;
        this.rewriter = rewriter;
        this.registration = registration;
        this.findings = findings;
    }

    /** By the ids of esbuild's inputs. */
    public Map<String, HotSource> sources() {
        return sources;
    }

    @Override
    public Optional<Resolution> resolve(Import request, Resolver resolver) {
        return inner.resolve(request, resolver);
    }

    @Override
    public Optional<Source> load(Module module) {
        Optional<Source> loaded = inner.load(module);
        boolean isVirtual = module.namespace().equals(VIRTUAL);
        String id = isVirtual
                ? VIRTUAL + ":" + module.path()
                : project.layout().name(Path.of(module.path())) + module.suffix();
        Path file = fileOf(id, project.layout());
        boolean isStyle = FileTypes.isStyle(SitePaths.extension(file));
        if ((project.layout().isDependency(file) && !isStyle) || !module.type().isEmpty()) {
            return loaded;
        }
        return loaded.or(() -> isVirtual ? Optional.empty() : asWritten(file)).map(source -> {
            HotSource registered = registration.of(id, file, source, findings);
            sources.put(id, registered);
            return registered.source();
        });
    }

    /** Returns the file behind an input, also behind one that stands for its URL or text. */
    public static Path fileOf(String id, Layout layout) {
        return Metafile.file(layout.project(), id.startsWith(VIRTUAL + ":") ? id.substring(VIRTUAL.length() + 1) : id);
    }

    private Optional<Source> asWritten(Path file) {
        String extension = SitePaths.extension(file);
        return Optional.of(file)
                .filter(unused -> project.types().isScript(extension))
                .map(unused -> new Source(
                        rewriter.bundled(file, findings).edited().original(),
                        project.types().loader(extension),
                        project.layout().directoryOf(file)));
    }

    private static String nameNotStartingWith(String start) {
        String further = start.length() == 1 ? "" : "|" + start.charAt(0) + nameNotStartingWith(start.substring(1));
        return "(?:[^" + start.charAt(0) + "/\\\\][^/\\\\]*" + further + ")?";
    }
}
