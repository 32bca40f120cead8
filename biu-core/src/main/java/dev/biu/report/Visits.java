package dev.biu.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.inplace.Inventory;
import dev.biu.inplace.Note;
import dev.biu.inplace.UrlFilter;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.AppFile.Role;
import dev.biu.inplace.read.Mention;
import dev.biu.inplace.read.Mention.Purpose;
import dev.biu.inplace.read.Reading;
import dev.biu.output.Summary;
import dev.biu.report.Layouts.Stretch;
import dev.biu.source.FileTypes;
import dev.biu.source.Once;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import dev.biu.source.Workers;
import dev.biu.source.text.IndexedText;
import dev.biu.syntax.html.Expressions;
import dev.biu.syntax.html.TemplateAttributes;
import dev.biu.syntax.html.TemplateUrl.Lead;
import dev.biu.syntax.html.Token;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntPredicate;

/** Follows each page through its tags, {@code @import}s and static imports. */
final class Visits {
    /** A browser takes the first of these that a stylesheet offers of a font. */
    static final List<String> FONTS = List.of("woff2", "woff", "ttf", "otf", "eot", "svg");

    private static final int MAX_URL = 500;

    /** Reading a large manual in the static folder would take longer than copying it. */
    private static final long MAX_SITE_MARKUP = 30_000_000;

    /** The pages beyond that, and those of libraries, once {@link #all} has run. */
    final List<Note> unread = new ArrayList<>();

    private final Inventory inventory;
    private final UrlFilter filter;
    private final FileTypes types;
    private final String publicPath;
    private final Once<AppFile, List<Load>> loads = new Once<>();
    private final Collection<Note> missing = new ConcurrentLinkedQueue<>();

    /** @param file absent for a URL on another host */
    private record Load(int offset, String url, Optional<AppFile> file, boolean isLater, boolean isModule) {}

    Visits(Inventory inventory, Options options) {
        this.inventory = inventory;
        this.filter = UrlFilter.of(options);
        this.types = new FileTypes(options);
        this.publicPath = options.get(Option.PUBLIC_PATH).orElse("\0");
    }

    /** Leaves out the templates that load nothing, such as mails and parts of pages. */
    List<Visit> all(Workers workers) {
        Map<AppFile, List<Stretch>> templates = new Layouts(inventory, workers).pages();
        List<AppFile> pages = new ArrayList<>();
        long copied = 0;
        for (AppFile file : inventory.files) {
            boolean isBuilt = file.kind == Kind.PAGE && file.role == Role.FIXED;
            copied += isBuilt ? file.size() : 0;
            if (isBuilt && copied > MAX_SITE_MARKUP) {
                unread.add(new Note(
                        Note.Topic.UNMEASURED,
                        Location.of(file.location()),
                        "The report reads the first " + Summary.size(MAX_SITE_MARKUP)
                                + " of a site's pages, and this is beyond them.",
                        "The page itself is built as any other."));
            } else if (!isBuilt && Libraries.isTheirPage(file)) {
                unread.add(new Note(
                        Note.Topic.UNMEASURED,
                        Location.of(file.location()),
                        "This page lies in the folder of a library, so it is taken for a demo or a manual of that.",
                        "It is packaged and served all the same. Delete it if no visitor needs it."));
            } else if (isBuilt || templates.containsKey(file) || (file.kind == Kind.PAGE && file.isOwn())) {
                pages.add(file);
            }
        }
        return workers.map(pages, page -> visit(page, templates.getOrDefault(page, List.of()))).stream()
                .filter(visit -> !visit.files().isEmpty() || !visit.remote().isEmpty())
                .toList();
    }

    /** Returns the URLs that those pages load in vain, unless the application's code answers them. */
    List<Note> missing() {
        return List.copyOf(missing);
    }

    private Visit visit(AppFile page, List<Stretch> stretches) {
        Visit visit = new Visit(page);
        if (page.kind == Kind.PAGE) {
            visit.files().add(page);
            follow(page, offset -> true, visit);
        }
        for (Stretch stretch : stretches) {
            visit.parts().add(stretch.file());
            follow(stretch.file(), stretch::renders, visit);
        }
        visit.parts().remove(page);
        visit.later().removeAll(visit.files());
        return visit;
    }

    private void follow(AppFile start, IntPredicate isRendered, Visit visit) {
        Deque<Load> pending = new ArrayDeque<>(loadsOf(start));
        pending.removeIf(load -> !isRendered.test(load.offset()));
        while (!pending.isEmpty()) {
            Load load = pending.remove();
            AppFile file = load.file().orElse(null);
            if (file == null) {
                visit.remote().add(load.url());
            } else if (load.isLater()) {
                visit.later().add(file);
            } else if (visit.files().add(file)
                    && (file.kind == Kind.STYLESHEET || (file.kind == Kind.SCRIPT && load.isModule()))) {
                pending.addAll(loadsOf(file));
            }
        }
    }

    private List<Load> loadsOf(AppFile file) {
        return loads.get(file, () -> file.kind == Kind.SCRIPT ? imports(file) : mentions(file));
    }

    private List<Load> mentions(AppFile from) {
        Reading reading = inventory.reading(from);
        List<Load> found = new ArrayList<>();
        for (Mention mention : withoutFallbacks(reading.mentions())) {
            if (isFetched(mention) || (from.isMarkup() && isInStyles(mention))) {
                inventory
                        .resolve(mention.path(), mention.url().lead(), from)
                        .ifPresentOrElse(
                                file -> found.add(load(mention, Optional.of(file), reading)),
                                () -> noteMissing(from, mention));
            }
        }
        for (Mention mention : reading.remote()) {
            if (isFetched(mention)) {
                String path = mention.path().replaceFirst("[?#].*", "");
                found.add(load(
                        mention,
                        path.startsWith(publicPath)
                                ? inventory.resolve(path.substring(publicPath.length()), Lead.ROOT, from)
                                : Optional.empty(),
                        reading));
            }
        }
        return found;
    }

    private static boolean isFetched(Mention mention) {
        return mention.isLoaded()
                && mention.holder()
                        .filter(holder -> holder.tag().has("nomodule"))
                        .isEmpty();
    }

    /** Tells the URLs of a style element or attribute in markup. */
    private static boolean isInStyles(Mention mention) {
        return mention.holder()
                .map(holder -> TemplateAttributes.nativeName(holder.attribute()).equals("style"))
                .orElse(true);
    }

    /** A rule of a stylesheet may apply to nothing, unlike an element's own style. */
    private static boolean isInRule(Mention mention, String text) {
        int at = mention.url().path().start();
        return mention.purpose() == Purpose.IN_STYLESHEET
                || text.lastIndexOf("<style", at) > text.lastIndexOf("</style", at);
    }

    private static Load load(Mention mention, Optional<AppFile> file, Reading reading) {
        Token tag = mention.holder().map(Mention.Holder::tag).orElse(null);
        boolean isLater = tag == null
                ? file.filter(found -> found.kind != Kind.STYLESHEET).isPresent() && isInRule(mention, reading.text())
                : tag.keyword("loading").equals("lazy") || tag.hasRel("prefetch") || tag.hasRel("alternate");
        boolean isModule = mention.purpose() == Purpose.MODULE_SCRIPT || (tag != null && tag.hasRel("modulepreload"));
        return new Load(mention.url().path().start(), mention.path(), file, isLater, isModule);
    }

    private static List<Mention> withoutFallbacks(List<Mention> mentions) {
        Map<String, Integer> best = new HashMap<>();
        for (Mention mention : mentions) {
            if (rank(mention) >= 0) {
                best.merge(fontName(mention), rank(mention), Math::min);
            }
        }
        return best.isEmpty()
                ? mentions
                : mentions.stream()
                        .filter(mention ->
                                rank(mention) < 0 || rank(mention) == best.getOrDefault(fontName(mention), 0))
                        .toList();
    }

    private static int rank(Mention mention) {
        return mention.holder().isEmpty() ? FONTS.indexOf(SitePaths.extension(mention.path())) : -1;
    }

    /** Each format has a hash of its own in a bundled site. */
    private static String fontName(Mention mention) {
        String stem = SitePaths.withoutExtension(mention.path());
        return mention.path().endsWith(".svg") ? stem : stem.replaceFirst("[.-][\\w-]{8}$", "");
    }

    /** A URL without an extension, or after an unknown prefix, is one for the application's code. */
    private void noteMissing(AppFile from, Mention mention) {
        String url = mention.path();
        if (mention.url().lead() != Lead.EXPRESSION
                && !filter.covers(url)
                && !Expressions.areIn(url)
                // Only Internet Explorer asks for this format.
                && !url.endsWith(".eot")
                && types.isLoadable(SitePaths.extension(url))) {
            missing.add(
                    new Note(
                            Note.Topic.MISSING,
                            Location.at(
                                    from.location(),
                                    inventory.reading(from).text(),
                                    mention.url().path().start()),
                            "Cannot find \"" + url + "\".",
                            "Correct or remove the URL. If the application's code or a dependency answers it, list it in urlFilter."));
        }
    }

    /** Text that only looks like an import does no harm, since it would have to name a file. So no parser is needed. */
    private List<Load> imports(AppFile script) {
        String code = new String(inventory.bytes(script), ISO_8859_1);
        List<Load> found = new ArrayList<>();
        for (String keyword : List.of("import", "from")) {
            IndexedText.plain(code).forEach(List.of(keyword), at -> {
                int quote = at + keyword.length() + (code.startsWith(" ", at + keyword.length()) ? 1 : 0);
                int end = code.startsWith("\"", quote) || code.startsWith("'", quote)
                        ? code.indexOf(code.charAt(quote), quote + 1)
                        : -1;
                if (end > 0 && end - quote < MAX_URL && "./".indexOf(code.charAt(quote + 1)) >= 0) {
                    Url.local(code.substring(quote + 1, end))
                            .flatMap(url ->
                                    inventory.resolve(url.path(), url.isFromRoot() ? Lead.ROOT : Lead.HERE, script))
                            .ifPresent(file -> found.add(new Load(at, file.path, Optional.of(file), false, true)));
                }
            });
        }
        return found;
    }
}
