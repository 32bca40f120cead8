package dev.biu.inplace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.api.Diagnostic;
import dev.biu.api.FrontEnd;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.AppFile.Role;
import dev.biu.inplace.read.Reading;
import dev.biu.io.PercentEncoding;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.SitePaths;
import dev.biu.source.text.Span;
import dev.biu.syntax.html.Attribute;
import dev.biu.syntax.html.ScriptType;
import dev.biu.syntax.html.Selection;
import dev.biu.syntax.html.TemplateAttributes;
import dev.biu.syntax.html.TemplateUrl.Lead;
import dev.biu.syntax.html.Token;
import dev.biu.syntax.html.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the tags that still load a source once all are built. It goes by the bare text, since the URLs in question are those
 * that biu could not read or follow.
 */
record UnbuiltSources(Options options, Layout layout, Improvement.Input input, NamedSources sources) {
    private static final Pattern ENDING = Pattern.compile("\\.(?:[cm]?ts|[jt]sx|s[ac]ss|less)(?![\\w./-])");
    private static final Pattern IMPORT =
            Pattern.compile("(?m)(?:(?:^|;)\\s*import\\b[^'\";]*|\\bimport\\(\\s*)['\"][^'\"\\n]*\\z");
    private static final Pattern LIBRARY_TAG = Pattern.compile(".+:.*(?:script|stylesheet)");

    List<Diagnostic> find() {
        List<Diagnostic> errors = new ArrayList<>();
        for (AppFile page : input.editable()) {
            if (page.isMarkup()
                    && page.role != Role.UNPACKAGED
                    && ENDING.matcher(new String(input.linked().getOrDefault(page, page.bytes()), ISO_8859_1))
                            .find()) {
                check(page, errors);
            }
        }
        return errors;
    }

    private void check(AppFile page, List<Diagnostic> errors) {
        Reading reading = input.reader().text(page);
        String html = reading.text();
        List<Token> tokens =
                reading.keptBecause().isPresent() ? List.of() : Tokenizer.checked(page.location(), html, true);
        for (Span span : loaded(html, tokens)) {
            Matcher ending = ENDING.matcher(html).region(span.start(), span.end());
            while (ending.find()) {
                int end = ending.end();
                String written = html.substring(span.start(), end);
                String url = PercentEncoding.decode(written.substring(written.lastIndexOf('\n') + 1))
                        .replace("&amp;", "&");
                // A servlet may compile Less at a URL of its own.
                boolean isServers = url.endsWith(".less")
                        && reading.mentions().stream()
                                .anyMatch(each -> each.url().path().end() == end
                                        && each.url().lead() != Lead.EXPRESSION);
                boolean isInlineCode = html.startsWith(">", span.start() - 1);
                boolean isLoaded = !isInlineCode || IMPORT.matcher(written).find();
                if (isLoaded
                        && !isServers
                        && !sources.isBuilt(page, end)
                        && !url.contains("//")
                        && !UrlFilter.of(options).covers(url)) {
                    named(url)
                            .ifPresent(
                                    name -> errors.add(
                                            Diagnostic.error("biu cannot build " + name
                                                            + " from this URL, and no browser can load it as it is.")
                                                    .at(Location.at(page.location(), html, end - 1))
                                                    .withRemedy(
                                                            "Name it in a <script src> or <link href> by its whole path, with special characters"
                                                                    + " percent-encoded. If the server compiles it, use biu-ignore or urlFilter.")));
                }
            }
        }
    }

    /** Returns the attributes that say what to run or apply, and the text of inline scripts. */
    private List<Span> loaded(String html, List<Token> tokens) {
        Predicate<Token> isExcluded = new Selection(html).matching(options.get(Option.EXCLUDE_SELECTORS));
        List<Attribute> urls = new ArrayList<>();
        List<Span> spans = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            Token tag = TemplateAttributes.expand(tokens.get(i));
            if (tag.kind() != Token.Kind.START || tag.has("biu-ignore") || isExcluded.test(tokens.get(i))) {
                continue;
            }
            boolean isScript = tag.name().equals("script") && ScriptType.of(tag) != ScriptType.DATA;
            boolean isLink = tag.name().equals("link")
                    && (tag.hasRel("stylesheet") || tag.hasRel("modulepreload"))
                    && !tag.keyword("type").contains("less");
            for (Attribute attribute : tag.attributes()) {
                boolean isUrl = (isScript || isLink)
                        ? TemplateAttributes.nativeName(attribute).equals(isScript ? "src" : "href")
                        : LIBRARY_TAG.matcher(tag.name()).matches()
                                && !attribute.raw().contains(".less");
                if (isUrl && !TemplateAttributes.isPrototype(tag, attribute)) {
                    urls.add(attribute);
                }
            }
            if (isScript && i + 1 < tokens.size() && tokens.get(i + 1).kind() == Token.Kind.RAW) {
                spans.add(new Span(tag.end(), tokens.get(i + 1).end()));
            }
        }

        Set<String> written = urls.stream().map(Attribute::raw).collect(Collectors.toSet());
        tokens.stream()
                .filter(tag -> tag.has("var") && written.contains("${" + tag.value("var") + "}"))
                .forEach(tag -> tag.attribute("value").ifPresent(urls::add));
        urls.forEach(url -> spans.add(new Span(url.valueStart(), url.valueEnd())));
        return spans;
    }

    /** The sources of a front end with a build of its own do not count, since a template may name them for its dev server. */
    private Optional<String> named(String url) {
        Stream<String> served =
                input.files().stream().filter(file -> file.kind == Kind.SOURCE).map(AppFile::name);
        Stream<String> bundled = FrontEnd.find(options).isPresent()
                        || FrontEnd.otherBuilder(options).isPresent()
                ? Stream.empty()
                : Scanner.scan(layout).sources().keySet().stream().map(SitePaths::fileName);
        return Stream.concat(served, bundled)
                .filter(name -> url.endsWith(name)
                        && (url.equals(name) || "/'\"|}>".indexOf(url.charAt(url.length() - name.length() - 1)) >= 0))
                .findFirst();
    }
}
