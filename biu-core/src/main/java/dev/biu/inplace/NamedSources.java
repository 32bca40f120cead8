package dev.biu.inplace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.GeneratedPage;
import dev.biu.api.GeneratedPage.Chunk;
import dev.biu.api.InPlace;
import dev.biu.api.InPlace.Folder;
import dev.biu.api.Naming;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.link.OutputNames;
import dev.biu.bundle.page.TagEdits;
import dev.biu.inplace.Application.Target;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.Mention;
import dev.biu.inplace.read.Mention.Purpose;
import dev.biu.inplace.read.Reliances;
import dev.biu.inplace.read.ScriptScanner;
import dev.biu.io.Json;
import dev.biu.io.PercentEncoding;
import dev.biu.io.TextFile;
import dev.biu.output.Content;
import dev.biu.output.HashedUrl;
import dev.biu.output.OutputFile;
import dev.biu.output.Site;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.source.text.Span;
import dev.biu.syntax.html.PageEncoding;
import dev.biu.syntax.html.ScriptType;
import dev.biu.syntax.html.TemplateAttributes;
import dev.biu.syntax.html.Token;
import dev.biu.syntax.html.Tokenizer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Builds the TypeScript, Sass and the like that pages and templates name. Each served folder is built as a site of its
 * own, from stand-in pages that hold only those tags. What the build does to a stand-in is then done to the real tag.
 */
final class NamedSources {

    private static final String STAND_IN = "biu-stand-in-";
    private static final String NUMBER = "data-biu-tag";
    private static final String MANIFEST = ".vite/manifest.json";
    private static final String AS_NAMED = "[dir]/[name].[ext]";

    /** The built files, by the path to which they go. */
    final Map<Path, OutputFile> outputs = new TreeMap<>();

    final Set<HashedUrl> hashed = new HashSet<>();

    private final Options options;
    private final Layout layout;
    private final InPlaceTools tools;
    private final List<BuiltTag> tags = new ArrayList<>();

    /** @param html the text of the page */
    private record Use(AppFile page, String html, Target target, Mention.Holder holder, AppFile source) {}

    /** @param sheets the paths of the stylesheets for what a script imports */
    private record BuiltTag(Use use, Token tag, List<Object> sheets) {

        String path() {
            return PercentEncoding.decode(tag.value(tag.name().equals("script") ? "src" : "href"));
        }
    }

    NamedSources(Options options, Layout layout, InPlaceTools tools) {
        this.options = options;
        this.layout = layout;
        this.tools = tools;
    }

    /** Returns the pages that name a source. */
    List<AppFile> pages() {
        return tags.stream().map(built -> built.use().page()).toList();
    }

    /** Tells whether the URL whose path ends at an offset of a page names a source that was built. */
    boolean isBuilt(AppFile page, int pathEnd) {
        return tags.stream()
                .map(BuiltTag::use)
                .anyMatch(use -> use.page().equals(page)
                        && use.target().mention().url().path().end() == pathEnd);
    }

    /** Gives the URLs in built stylesheets their versions, and returns the edits that make each page name the outputs. */
    Map<AppFile, List<Edit>> link(Application application, Optional<Versions> versions) {
        Map<Path, String> names = new HashMap<>();
        Set<AppFile> checked = tags.stream()
                .filter(built -> built.tag().has("integrity"))
                .map(built -> built.use().source())
                .collect(Collectors.toSet());
        Map<AppFile, List<Edit>> edits = new HashMap<>();
        for (BuiltTag built : tags) {
            AppFile source = built.use().source();
            String name = names.computeIfAbsent(
                    source.folder.output().resolve(built.path()),
                    output -> checked.contains(source) || versions.isEmpty()
                            ? SitePaths.fileName(output)
                            : withVersions(output, source, application, versions.get()));
            edits.computeIfAbsent(built.use().page(), unused -> new ArrayList<>())
                    .addAll(edits(built, Url.encode(name)));
        }
        return edits;
    }

    /** Returns the output's name, whose hash must cover the versions too. */
    private String withVersions(Path output, AppFile source, Application application, Versions versions) {
        OutputFile sheet = outputs.get(output);
        String name = SitePaths.fileName(output);
        if (sheet == null || sheet.kind() != OutputFile.Kind.STYLESHEET) {
            return name;
        }
        String css = text(sheet);
        List<Mention> urls = Mention.inCss(css, new Span(0, css.length()), Purpose.IN_STYLESHEET);
        List<Edit> edits = versions.edits(css, application.resolve(source, urls));
        if (edits.isEmpty()) {
            return name;
        }
        String versioned = Edited.apply(css, edits);
        String renamed = name.substring(0, name.lastIndexOf('-') + 1) + OutputNames.shortHash(versioned) + ".css";
        if (application.reliances.naming(Reliances.Kind.NAME, name).isEmpty()) {
            outputs.remove(output);
        }
        OutputFile file = new OutputFile(
                SitePaths.directory(sheet.path()) + renamed,
                sheet.identity(),
                sheet.kind(),
                Content.of(versioned.getBytes(UTF_8)));
        outputs.put(output.resolveSibling(renamed), file);
        hashed.add(new HashedUrl(file.path(), file.content().digest()));
        return renamed;
    }

    void build(Application application, Set<Path> changed, Findings findings) {
        Map<Folder, Map<AppFile, List<Use>>> uses = new LinkedHashMap<>();
        for (AppFile page : application.files) {
            for (Target target : page.isOwn() ? application.targets(page) : List.<Target>of()) {
                AppFile source = application.served.at(target.path()).get(0);
                Optional<Mention.Holder> holder = target.mention().holder();
                if (source.kind == Kind.SOURCE && holder.isPresent() && isForBrowser(target, application)) {
                    uses.computeIfAbsent(source.folder, unused -> new LinkedHashMap<>())
                            .computeIfAbsent(page, unused -> new ArrayList<>())
                            .add(new Use(page, application.reader.text(page).text(), target, holder.get(), source));
                }
            }
        }
        uses.forEach((folder, byPage) -> {
            List<List<Use>> pages = List.copyOf(byPage.values());
            List<AppFile> files = application.files.stream()
                    .filter(file -> file.folder.equals(folder))
                    .toList();
            List<String> shared = sharedModules(files, application);
            tools.build(options(folder, standIns(pages, shared), shared), replaced(files), changed, findings)
                    .ifPresent(site -> take(site, files, folder, pages, application.reliances));
        });
    }

    /** A tag for a compiler in the browser, such as {@code rel="stylesheet/less"}, wants the source itself. */
    private static boolean isForBrowser(Target target, Application application) {
        return !application.isFiltered(target.mention()) && target.mention().purpose() != Purpose.OTHER;
    }

    /** Plain modules that new code imports while old code loads them too. A bundled copy would have a state of its own. */
    private static List<String> sharedModules(List<AppFile> files, Application application) {
        List<AppFile> scripts =
                files.stream().filter(file -> file.kind == Kind.SCRIPT).toList();
        Reliances reliances = new Reliances();
        reliances.addAll(application.reliances, "");
        scripts.forEach(file -> reliances.addAll(application.reader.script(file).reliances(), file.path));
        List<AppFile> modules = scripts.stream()
                .filter(file -> application.isLoadedAsModule(file.path)
                        || (reliances.naming(Reliances.Kind.NAME, file.path).isPresent()
                                && new String(file.bytes(), UTF_8).contains("export ")))
                .toList();
        List<String> sources = files.stream()
                .filter(file -> !modules.isEmpty() && file.kind == Kind.SOURCE)
                .map(file -> new String(file.bytes(), UTF_8))
                .toList();
        List<String> shared = new ArrayList<>();
        for (AppFile module : modules) {
            Pattern imported =
                    Pattern.compile("/" + Pattern.quote(SitePaths.withoutExtension(module.name())) + "(\\.m?js)?['\"]");
            if (sources.stream().anyMatch(imported.asPredicate())) {
                shared.add(module.path);
            }
        }
        return shared;
    }

    private static List<GeneratedPage> standIns(List<List<Use>> pages, List<String> shared) {
        List<GeneratedPage> standIns = new ArrayList<>();
        for (List<Use> page : pages) {
            List<Chunk> chunks = new ArrayList<>();
            for (Use use : page) {
                Map<String, String> attributes = new TreeMap<>(Map.of(NUMBER, String.valueOf(chunks.size())));
                Token tag = use.holder().tag();
                if (use.target().mention().purpose() == Purpose.MODULE_SCRIPT || tag.hasRel("modulepreload")) {
                    attributes.put("type", "module");
                }
                tag.attribute("integrity").ifPresent(integrity -> attributes.put("integrity", integrity.value()));
                chunks.add(new Chunk(use.source().path, null, false, attributes));
            }
            shared.forEach(path -> chunks.add(new Chunk(path, null, false, Map.of("type", "module"))));
            standIns.add(new GeneratedPage(STAND_IN + standIns.size() + ".html", null, null, chunks));
        }
        return standIns;
    }

    /** The compilers read the sources, so that imports and messages lead there, but for those that Maven has changed. */
    private Map<String, String> replaced(List<AppFile> files) {
        Map<String, String> texts = new TreeMap<>();
        for (AppFile file : files) {
            boolean isText = file.isCode() || file.kind == Kind.SOURCE || file.path.endsWith(".json");
            if (isText && file.size() <= TextFile.MAX_BYTES && !file.equalsSource()) {
                texts.put(
                        file.path,
                        PageEncoding.decode(file.location(), file.bytes(), options.get(Option.ENCODING))
                                .orElseGet(() -> PageEncoding.asBytes(file.bytes()))
                                .text());
            }
        }
        return texts;
    }

    /** Keeps what says how code is compiled, and drops what says how a whole site is laid out. */
    private Options options(Folder folder, List<GeneratedPage> standIns, List<String> shared) {
        Naming hashed = Naming.DEFAULT;
        return options.with(Option.SOURCE_DIRECTORY, folder.source())
                .with(Option.STATIC_DIRECTORY, layout.work().resolve("no-static-files"))
                .with(Option.OUTPUT_DIRECTORY, folder.output())
                .with(Option.TEMPLATE_DIRECTORIES, List.of())
                .with(Option.IN_PLACE, InPlace.NONE)
                .with(Option.GENERATED_PAGES, standIns)
                .with(Option.PAGES, List.of())
                .with(Option.ENTRIES, List.of())
                .with(Option.EXCLUDED, Optional.of("."))
                .with(Option.KEEP_ORIGINAL_PATHS, shared)
                .with(Option.NAMING, new Naming(hashed.js(), hashed.css(), AS_NAMED, hashed.chunk(), AS_NAMED))
                .with(Option.PUBLIC_PATH, Optional.empty())
                .with(Option.HASH_QUERY, false)
                .with(Option.INLINE, List.of())
                .with(Option.PRECOMPRESS, List.of())
                .with(Option.DEFAULT_SOURCES, true)
                .with(Option.MANIFEST, true);
    }

    private void take(Site site, List<AppFile> files, Folder folder, List<List<Use>> pages, Reliances reliances) {
        Set<String> present = files.stream().map(file -> file.path).collect(Collectors.toSet());
        for (OutputFile file : site.files().values()) {
            boolean isNew = !present.contains(file.path())
                    && !Files.exists(folder.source().resolve(file.path()));
            if (isNew && file.kind() != OutputFile.Kind.PAGE && !file.path().equals(MANIFEST)) {
                outputs.put(folder.output().resolve(file.path()), file);
            }
            if (isNew && file.kind() == OutputFile.Kind.SCRIPT) {
                ScriptScanner.scan(text(file), reliances);
            }
        }
        site.hashed().forEach((url, digest) -> hashed.add(new HashedUrl(url, digest)));
        Map<String, Object> manifest;
        try {
            manifest = Json.object(Json.parse(text(site.files().get(MANIFEST))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (int i = 0; i < pages.size(); i++) {
            for (Token built : Tokenizer.page(text(site.files().get(STAND_IN + i + ".html")))) {
                if (built.has(NUMBER)) {
                    Use use = pages.get(i).get(Integer.parseInt(built.value(NUMBER)));
                    List<Object> sheets = Json.array(
                            Json.object(manifest.get(use.source().path)).get("css"));
                    tags.add(new BuiltTag(use, built, sheets));
                }
            }
        }
    }

    private List<Edit> edits(BuiltTag result, String fileName) {
        Use use = result.use();
        Token built = result.tag();
        Token tag = use.holder().tag();
        Span name = use.target().mention().name(use.html());
        List<Edit> own = new ArrayList<>(List.of(new Edit(name.start(), name.end(), fileName)));
        if (tag.name().equals("script")) {
            result.sheets().forEach(sheet -> own.add(link(use, Json.string(sheet))));
            if (ScriptType.of(built) != ScriptType.of(tag)) {
                own.add(TagEdits.set(tag, "type", "module"));
            }
        }
        if (tag.has("integrity") && built.has("integrity")) {
            own.add(TagEdits.set(tag, "integrity", built.value("integrity")));
        }
        return own;
    }

    /** Written like the script's own URL, so that it goes through the same expression. */
    private static Edit link(Use use, String sheet) {
        String url = Url.encode(SitePaths.relative(SitePaths.directory(use.source().path), sheet));
        return Edit.insert(
                use.holder().tag().start(),
                "<link rel=\"stylesheet\" "
                        + TagEdits.asHref(
                                use.holder().attribute(),
                                use.html(),
                                use.target().mention().name(use.html()),
                                url)
                        + TagEdits.sharedWithLink(use.holder().tag(), use.html())
                        + (TemplateAttributes.isXml(SitePaths.extension(use.page().path)) ? "/>" : ">"));
    }

    private static String text(@Nullable OutputFile file) {
        return new String(Objects.requireNonNull(file).content().bytes(), UTF_8);
    }
}
