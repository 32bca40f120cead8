package dev.biu.inplace;

import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.Packaging;
import dev.biu.delivery.Delivery;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.AppFile.Role;
import dev.biu.inplace.read.Reading;
import dev.biu.output.Content;
import dev.biu.output.HashedUrl;
import dev.biu.output.Originals;
import dev.biu.output.OutputFile;
import dev.biu.output.Precompressor;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edited;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The new bytes of one run in place. Nothing is written yet. */
final class Improvement {
    /** By the path to which they go. */
    final Map<Path, Content> contents = new HashMap<>();

    /** The files that name built ones. */
    final Set<AppFile> withLinks = new HashSet<>();

    final NamedSources sources;

    /** Absent if nothing was minified or versioned. */
    Optional<Improver.Result> improved = Optional.empty();

    private final Options options;
    private final Layout layout;
    private final Host host;
    private final Workers workers;
    private final InPlaceTools tools;
    private final Input input;
    private final Set<HashedUrl> hashed = new HashSet<>();

    /**
     * @param files those of this module and of the others
     * @param editable those of this module
     * @param linked the templates that the bundler has changed
     * @param site the bundled files
     * @param improves whether to minify and version, and not only to build the sources that pages name
     */
    record Input(
            List<AppFile> files,
            List<AppFile> editable,
            Map<AppFile, byte[]> linked,
            Map<Path, Content> site,
            AppReader reader,
            PackageView view,
            boolean improves) {}

    Improvement(Options options, Layout layout, Host host, Workers workers, InPlaceTools tools, Input input) {
        this.options = options;
        this.layout = layout;
        this.host = host;
        this.workers = workers;
        this.tools = tools;
        this.input = input;
        this.sources = new NamedSources(options, layout, tools);
    }

    /** Returns false after an error. */
    boolean run(Set<Path> changed, Findings findings) {
        input.linked().forEach((file, bytes) -> contents.put(file.output(), Content.of(bytes)));
        withLinks.addAll(input.linked().keySet());
        if (!input.editable().isEmpty() && (input.improves() || hasSources())) {
            Application application =
                    new Application(input.files(), options, input.reader(), input.improves(), workers);
            sources.build(application, changed, findings);
            if (findings.diagnostics().hasErrors()) {
                return false;
            }
            withLinks.addAll(sources.pages());
            if (input.improves()) {
                minifyAndVersion(application, findings);
            } else {
                link(application);
            }
            input.reader().save();
        }
        findings.diagnostics().report(new UnbuiltSources(options, layout, input, sources).find());
        if (findings.diagnostics().hasErrors()) {
            return false;
        }
        sources.outputs.forEach((output, file) -> contents.put(output, file.content()));
        if (input.improves()) {
            precompress();
        }
        input.view().packaging().ifPresentOrElse(packaging -> deliver(packaging, findings), this::copySite);
        return true;
    }

    private boolean hasSources() {
        return !options.get(Option.IN_PLACE).isOff()
                && input.files().stream().anyMatch(file -> file.kind == Kind.SOURCE);
    }

    private void link(Application application) {
        sources.link(application, Optional.empty()).forEach((page, edits) -> {
            Reading reading = application.reader.text(page);
            contents.put(page.output(), Content.of(reading.content().encode(Edited.apply(reading.text(), edits))));
        });
    }

    private void minifyAndVersion(Application application, Findings findings) {
        Permissions permissions = new Permissions(application, options);
        Minifier minifier = new Minifier(options, application.reader, tools::esbuild, tools.results());
        Versions versions = new Versions(application, permissions, minifier);
        Improver.Result result = new Improver(application, permissions, versions, options)
                .run(sources.link(application, Optional.of(versions)), workers);
        improved = Optional.of(result);
        contents.putAll(result.contents());
        hashed.addAll(versions.made());
        findings.diagnostics().report(new DeadReferences(application, options, input.view()).find());
        if (input.site().isEmpty() && !options.get(Option.DEVELOPMENT)) {
            findings.diagnostics().report(IdleOptions.warnings(options, !sources.outputs.isEmpty()));
        }
    }

    private void deliver(Packaging packaging, Findings findings) {
        if (packaging.hasRuntime() || packaging.isOverlay()) {
            hashed.addAll(sources.hashed);
            hashed.addAll(HashedUrl.listedIn(layout.work()));
            Map<Path, Content> changes = new HashMap<>(input.site());
            changes.putAll(contents);
            contents.putAll(new Delivery(options, host, () -> tools.compressors(options), tools.results(), workers)
                    .run(packaging, hashed, new FinalPackage(input.view(), Originals.read(layout, workers), changes)));
        } else if (options.get(Option.WEBP).isPresent()) {
            findings.diagnostics()
                    .report(Diagnostic.warning(
                                    "The parameter webp has no effect here: no server would send the copies.")
                            .withRemedy("Add the dependency dev.biu:biu-runtime."));
        }
    }

    /** A copy that the build tool packages already stays. */
    private void precompress() {
        List<String> formats = options.get(Option.PRECOMPRESS);
        if (formats.isEmpty()) {
            return;
        }
        Precompressor precompressor = tools.precompressor(formats);
        List<Path> outputs = new ArrayList<>(sources.outputs.keySet());
        Map<Path, AppFile> byOutput = new HashMap<>();
        for (AppFile file : input.editable()) {
            byOutput.put(file.output(), file);
            if (file.role == Role.SERVED && file.kind != Kind.TEMPLATE && Precompressor.takes(file.path, file.size())) {
                outputs.add(file.output());
            }
        }
        Map<Path, Content> copies = new ConcurrentHashMap<>();
        workers.map(outputs, output -> {
            Content content = contents.containsKey(output)
                    ? contents.get(output)
                    : Content.of(Objects.requireNonNull(byOutput.get(output)).bytes());
            precompressor
                    .copiesOf(new OutputFile(SitePaths.fileName(output), "", OutputFile.Kind.COPY, content))
                    .forEach(copy -> copies.put(output.resolveSibling(copy.path()), copy.content()));
            return true;
        });
        copies.keySet().removeAll(byOutput.keySet());
        contents.putAll(copies);
    }

    private void copySite() {
        options.get(Option.IN_PLACE).siteCopy().map(Layout::real).ifPresent(folder -> {
            Set<Path> taken = input.editable().stream().map(AppFile::output).collect(Collectors.toSet());
            input.site().forEach((file, content) -> {
                Path copy = folder.resolve(SitePaths.between(layout.output(), file));
                if (file.startsWith(layout.output()) && !taken.contains(copy)) {
                    contents.put(copy, content);
                }
            });
        });
    }
}
