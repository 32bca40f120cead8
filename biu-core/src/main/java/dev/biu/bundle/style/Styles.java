package dev.biu.bundle.style;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.toolchain.EsbuildDiagnostics;
import dev.biu.bundle.toolchain.InputTracker;
import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.bundle.transform.EmbeddedStyle;
import dev.biu.bundle.transform.Origins;
import dev.biu.bundle.transform.Transforms;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Json;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.SourceMap;
import dev.biu.syntax.css.Verbatim;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Bundles stylesheets. Scripts never hold styles, so that a change to the one does not rebuild the other. */
public final class Styles {

    public static final String TAILWIND = "tailwindcss";

    private static final List<String> FLAGS = List.of(
            "--bundle",
            "--metafile",
            "--conditions=style",
            "--main-fields=style,main",
            "--log-override:unsupported-@namespace=silent");

    /** A member of the object that esbuild prints for a CSS module. */
    private static final Pattern CLASS_NAME = Pattern.compile("(?m)^  \"?(.+?)\"?: (\".*\"),?$");

    private final Project project;
    private final SiteUrls siteUrls;
    private final Toolchain tools;
    private final SheetLoader sheets;
    private final Queue<CompletableFuture<?>> anticipated = new ConcurrentLinkedQueue<>();

    private record ClassNamesOf(Path file) {}

    /** @param composed the CSS modules whose classes this one's are composed of, in the order of the cascade */
    private record ClassNames(String json, List<Path> composed) {}

    public Styles(Project project, SiteUrls siteUrls, Toolchain tools, SheetLoader sheets) {
        this.project = project;
        this.siteUrls = siteUrls;
        this.tools = tools;
        this.sheets = sheets;
    }

    public Transforms transforms() {
        return sheets.transforms();
    }

    /** The stylesheet that the bare name of Tailwind stands for. It need not exist. */
    public static Path tailwindEntry(Layout layout) {
        return layout.source().resolve(TAILWIND + ".css");
    }

    public static boolean isModule(Path file) {
        return SitePaths.withoutExtension(SitePaths.fileName(file)).endsWith(".module");
    }

    /** Names the stylesheet that is made of the files which a script imports. */
    public Ref importedBy(Path script, List<Path> files) {
        return listed(project.layout(), script, files);
    }

    static Ref listed(Layout layout, Path namesake, List<Path> files) {
        return new Ref(
                Role.IMPORTED_STYLES,
                namesake,
                String.join("\n", files.stream().map(layout::name).toList()));
    }

    /** Starts the compilers of stylesheets that scripts import, so that they run beside the work on those and not after it. */
    public void anticipate(List<Path> files) {
        if (!files.isEmpty()) {
            anticipated.add(tools.workers()
                    .start(() -> tools.workers()
                            .map(files, file -> new Diagnostics().attempt(() -> sheets.entry(file, new Findings())))));
        }
    }

    /** Waits for what {@link #anticipate} started, so that nothing runs into the next build. */
    public void settle() {
        anticipated.forEach(Workers::await);
    }

    /** Returns nothing after an error. */
    public Optional<Piece.Text> compile(Ref ref, Findings findings) {
        // Many scripts import the same list of files.
        Ref key = ref.role() == Role.STYLESHEET
                ? ref
                : new Ref(ref.role(), project.layout().project(), ref.variant());
        Optional<Code> css = tools.memo().get(key, findings, own -> {
            List<Path> entries = ref.role() == Role.STYLESHEET ? List.of(ref.file()) : importedFiles(ref);
            Outcome outcome = run(
                    tools.flags().style(),
                    new StylePlugin(project, siteUrls, tools.flags(), sheets, entries, false, own),
                    own);
            return outcome.succeeded()
                    ? Optional.of(tidy(
                            outcome.code().edit(Verbatim.reveal(outcome.code().text()))))
                    : Optional.empty();
        });
        String path =
                SitePaths.withoutExtension(project.layout().outputPath(EmbeddedStyle.holder(ref.file()))) + ".css";
        return css.map(code -> new Piece.Text(ref, path, code));
    }

    /** Returns the class names of a CSS module, as a JSON object. */
    public String classNames(Path file, Findings findings) {
        return namesOf(file, findings).json();
    }

    private ClassNames namesOf(Path file, Findings findings) {
        return tools.memo().get(new ClassNamesOf(file), findings, own -> {
            StylePlugin plugin = new StylePlugin(project, siteUrls, tools.flags(), sheets, List.of(file), true, own);
            Outcome outcome = run(
                    List.of("--format=esm", "--charset=utf8", "--log-override:undefined-composes-from=silent"),
                    plugin,
                    own);
            Metafile.Output css = outcome.metafile().outputs().get(StylePlugin.ROOT + ".css");
            List<Path> composed = (css == null ? List.<String>of() : css.inputs())
                    .stream().flatMap(id -> plugin.module(id).stream()).toList();
            List<String> members = CLASS_NAME
                    .matcher(outcome.output(StylePlugin.ROOT + ".js").text())
                    .results()
                    .map(member -> '"' + member.group(1) + "\":" + member.group(2))
                    .toList();
            Stream<String> values = plugin.exported().entrySet().stream()
                    .map(value -> Json.quote(value.getKey()) + ":" + Json.quote(value.getValue()));
            return new ClassNames(
                    Stream.concat(members.stream(), values).collect(Collectors.joining(",", "{", "}")),
                    Stream.concat(plugin.valueSources().stream().filter(Styles::isModule), composed.stream())
                            .toList());
        });
    }

    /** Puts before each CSS module those that it is composed of. Its errors are reported with its class names. */
    public List<Path> withComposed(List<Path> imported) {
        Set<Path> files = new LinkedHashSet<>();
        for (Path file : imported) {
            if (isModule(file)) {
                new Diagnostics()
                        .attempt(() -> namesOf(file, new Findings()).composed())
                        .ifPresent(files::addAll);
            }
            files.add(file);
        }
        return List.copyOf(files);
    }

    /** Returns the files of a stylesheet that {@link #importedBy} has named. */
    public List<Path> importedFiles(Ref ref) {
        return ref.variant()
                .lines()
                .map(name -> project.layout().project().resolve(name).normalize())
                .toList();
    }

    private Outcome run(List<String> ownFlags, StylePlugin plugin, Findings findings) {
        List<String> flags = new ArrayList<>(ownFlags);
        flags.addAll(FLAGS);
        Job job = new Job(
                Map.of(StylePlugin.ROOT, StylePlugin.ROOT),
                flags,
                List.of(".*"),
                List.of("."),
                project.packages().roots());
        Outcome outcome = tools.esbuild().build(job, plugin, findings.diagnostics());
        // In CSS, "theme.css" is a relative path; only a name with more to it, or with no extension, is a package's.
        EsbuildDiagnostics problems = new EsbuildDiagnostics(
                project,
                siteUrls.references(),
                file -> plugin.edited(file).filter(unused -> !plugin.isGenerated(file)),
                specifier -> !FileTypes.isStyle(SitePaths.extension(specifier)) || !leadsIntoSources(specifier));
        for (Message message : outcome.messages()) {
            Diagnostic diagnostic = message.diagnostic();
            Location place = diagnostic.location();
            if (place != null) {
                Path file = plugin.module(SitePaths.fileName(place.file())).orElse(place.file());
                diagnostic = diagnostic.at(
                        plugin.isGenerated(file)
                                ? Origins.trace(
                                        new Location(file, place.line(), place.column(), place.lineText()),
                                        Optional.empty(),
                                        project.tree())
                                : new Location(file, place.line(), place.column(), place.lineText()));
            }
            if (diagnostic.isError() || (place != null && !plugin.isGenerated(place.file()))) {
                problems.report(new Message(message.id(), diagnostic), findings);
            }
        }
        InputTracker.note(project.tree(), outcome.metafile(), specifier -> false, findings);
        return outcome;
    }

    private boolean leadsIntoSources(String specifier) {
        int slash = specifier.indexOf('/');
        String folder = "/" + specifier.substring(0, slash + 1);
        return slash < 0 || project.tree().sources().stream().anyMatch(file -> ("/" + file.path()).contains(folder));
    }

    /** Drops the comment that names the virtual entry, and the file URLs in the maps of CSS modules. */
    private Code tidy(Code code) {
        SourceMap map = code.map();
        String text = code.text().replace("\n/* " + Plugin.VIRTUAL + ":" + StylePlugin.ROOT + " */\n", "");
        return new Code(
                text,
                map == null
                        ? null
                        : map.withSources(source -> source.startsWith("file:")
                                ? project.layout().name(Path.of(URI.create(source)))
                                : source));
    }
}
