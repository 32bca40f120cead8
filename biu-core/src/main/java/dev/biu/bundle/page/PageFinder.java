package dev.biu.bundle.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.GeneratedPage;
import dev.biu.api.Hooks;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.PercentEncoding;
import dev.biu.io.TextFile;
import dev.biu.source.FileTypes;
import dev.biu.source.Globs;
import dev.biu.source.Layout;
import dev.biu.source.Memo;
import dev.biu.source.PrivateFiles;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.SourceTree;
import dev.biu.source.Url;
import dev.biu.source.Workers;
import dev.biu.source.findings.Findings;
import dev.biu.syntax.html.Expressions;
import dev.biu.syntax.html.PageEncoding;
import dev.biu.syntax.html.Token;
import dev.biu.syntax.html.Tokenizer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Finds the pages and templates of a site, and reads their text.
 *
 * @param memo emptied when the hooks or the set of files change
 */
public record PageFinder(Options options, SourceTree tree, FileTypes types, Hooks hooks, Memo memo) {

    private static final Pattern BASE_TAG = Pattern.compile("<base\\s", Pattern.CASE_INSENSITIVE);

    public List<PageSource> find(Workers workers, Findings findings) {
        Layout layout = tree.layout();
        List<GeneratedPage> generated = options.get(Option.GENERATED_PAGES);
        Set<String> usedAsTemplate = new HashSet<>();
        generated.forEach(
                page -> usedAsTemplate.add(page.template() == null ? "" : SitePaths.resolve("", page.template())));
        Predicate<String> isPage =
                Globs.matcher(options.get(Option.PAGES)).and(excluded(options).negate());
        List<Supplier<PageSource>> readers = new ArrayList<>();
        // Where a war's folder holds both pages and templates, a file is one or the other.
        Set<List<Path>> taken = new HashSet<>();
        for (SourceFile file : tree.sources()) {
            if (isPage.test(file.path()) && !usedAsTemplate.contains(file.path()) && !isPrivate(file)) {
                taken.add(List.of(file.file(), layout.output().resolve(file.path())));
                readers.add(() -> memo.get(file.file(), findings, own -> page(file, own)));
            }
        }
        generated.forEach(page -> readers.add(() -> memo.get(page, findings, own -> generate(page, own))));
        for (int i = 0; i < layout.templates().size(); i++) {
            Path output = layout.templates().get(i).output();
            for (SourceFile file : tree.listing().templates().get(i).values()) {
                Path copy = output.resolve(file.path());
                if (!taken.contains(List.of(file.file(), copy))) {
                    readers.add(() -> memo.get(List.of(file.file(), copy), findings, own -> template(file, copy, own)));
                }
            }
        }
        return workers.map(readers, findings.diagnostics()::attempt).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** Returns the test of the parameter {@code excluded}, on paths below the source folder. */
    public static Predicate<String> excluded(Options options) {
        return options.get(Option.EXCLUDED)
                .map(regex -> Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                        .asPredicate())
                .orElse(path -> false);
    }

    /** The default globs take any HTML file, but a view in WEB-INF and a fixture of a Java test are no pages. */
    private boolean isPrivate(SourceFile file) {
        return !options.isSet(Option.PAGES)
                && (PrivateFiles.isServerPage(tree.layout(), file.file())
                        || (PrivateFiles.belongsToMaven(file.path()) && PrivateFiles.isProjectRoot(tree)));
    }

    private record Decoded(TextFile content, boolean exact) {

        Decoded with(String text) {
            return new Decoded(new TextFile(text, content.charset(), content.byteOrderMark()), exact);
        }
    }

    private PageSource page(SourceFile file, Findings findings) {
        return page(file.file(), file.path(), SitePaths.directory(file.path()), read(file.file(), true, findings));
    }

    private PageSource generate(GeneratedPage page, Findings findings) {
        String path = SitePaths.resolve("", page.filename());
        String templatePath = page.template() == null ? path : SitePaths.resolve("", page.template());
        Path file = tree.layout().source().resolve(templatePath);
        if (page.template() != null && !tree.isScanned(file)) {
            throw new BiuException(Diagnostic.error("The template of the generated page " + path + " does not exist.")
                    .at(Location.of(file))
                    .withRemedy("Give its path below the source folder."));
        }
        Decoded template = page.template() == null
                ? new Decoded(new TextFile(PageGenerator.EMPTY_PAGE, UTF_8, false), true)
                : read(file, true, findings);
        String directory = SitePaths.directory(templatePath);
        return page(
                file,
                path,
                directory,
                template.with(PageGenerator.inject(page, template.content().text(), directory)));
    }

    private PageSource page(Path file, String path, String directory, Decoded original) {
        Decoded decoded = original.with(hooks.transformHtml(original.content().text(), path));
        String text = decoded.content().text();
        String base = base(file, text);
        String resolved = base.isEmpty() ? directory : SitePaths.directory(SitePaths.resolve(directory, base));
        return new PageSource(
                file,
                path,
                tree.layout().source().resolve(resolved),
                base,
                decoded.content(),
                decoded.exact(),
                scriptNames(text, resolved),
                Optional.empty());
    }

    private PageSource template(SourceFile file, Path output, Findings findings) {
        Decoded decoded = read(file.file(), false, findings);
        return new PageSource(
                file.file(),
                file.path(),
                tree.layout().source(),
                "",
                decoded.content(),
                decoded.exact(),
                scriptNames(decoded.content().text(), ""),
                Optional.of(output));
    }

    private Decoded read(Path file, boolean warns, Findings findings) {
        findings.reads().add(file);
        tree.refusal(file).ifPresent(refusal -> {
            throw new BiuException(refusal);
        });
        String replaced = tree.virtualFiles().get(file);
        if (replaced != null) {
            return new Decoded(
                    new TextFile(replaced, PageEncoding.declared(replaced).orElse(tree.encoding()), false), true);
        }
        byte[] bytes = tree.bytes(file);
        Optional<TextFile> content = PageEncoding.decode(file, bytes, tree.encoding());
        if (content.isEmpty() && warns) {
            findings.diagnostics()
                    .report(Diagnostic.warning(
                                    "This page is not valid in its encoding; its bytes are kept as they are.")
                            .at(Location.of(file))
                            .withRemedy("Save it as UTF-8, or name its real encoding in <meta charset>."));
        }
        return new Decoded(content.orElseGet(() -> PageEncoding.asBytes(bytes)), content.isPresent());
    }

    /** A base that names no folder of the site is the path under which the whole site is served. */
    private String base(Path file, String html) {
        Optional<Token> tag = (BASE_TAG.matcher(html).find() ? Tokenizer.checked(file, html, false) : List.<Token>of())
                .stream()
                        .filter(token ->
                                token.kind() == Token.Kind.START && token.name().equals("base") && token.has("href"))
                        .findFirst();
        String href = tag.map(token -> token.value("href").strip()).orElse("");
        if (href.isEmpty() || href.startsWith("?") || href.startsWith("#")) {
            return "";
        }
        if (Expressions.areIn(href)) {
            return "/";
        }
        return Url.local(href)
                .map(url -> url.isFromRoot() && !isFolder(SitePaths.directory(SitePaths.resolve("", url.path())))
                        ? "/"
                        : url.path())
                .orElse(PageSource.ELSEWHERE);
    }

    private boolean isFolder(String directory) {
        String next = tree.listing().statics().ceilingKey(directory);
        return !tree.sourcesBelow(directory).isEmpty() || (next != null && next.startsWith(directory));
    }

    private Set<String> scriptNames(String text, String directory) {
        Set<String> names = new HashSet<>();
        for (int dot = text.indexOf('.'); dot >= 0; dot = text.indexOf('.', dot + 1)) {
            int end = dot + 1;
            while (end < text.length() && isNameCharacter(text.charAt(end))) {
                end++;
            }
            boolean ends =
                    !text.startsWith(".", end) || end + 1 == text.length() || !isNameCharacter(text.charAt(end + 1));
            if (ends && types.isScript(text.substring(dot + 1, end))) {
                int start = dot;
                while (start > 0
                        && (isNameCharacter(text.charAt(start - 1)) || ".%".indexOf(text.charAt(start - 1)) >= 0)) {
                    start--;
                }
                String name = PercentEncoding.decode(text.substring(start, end));
                names.add(fileAt(text, start, end, directory)
                        .map(file -> "/" + file.path())
                        .orElse(name));
            }
        }
        return names;
    }

    /** A path such as {@code /src/index.js} means one file, and not every index.js of the project. */
    private Optional<SourceFile> fileAt(String text, int name, int end, String directory) {
        int start = name;
        while (start > 0 && (isNameCharacter(text.charAt(start - 1)) || "./%@".indexOf(text.charAt(start - 1)) >= 0)) {
            start--;
        }
        return start == name
                ? Optional.empty()
                : tree.find(SitePaths.resolve(directory, PercentEncoding.decode(text.substring(start, end))));
    }

    private static boolean isNameCharacter(char c) {
        return Character.isLetterOrDigit(c) || c == '_' || c == '-' || c == '$';
    }
}
