package dev.biu.dev.serve;

import dev.biu.dev.http.UrlPaths;
import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import dev.biu.output.OutputFile.Kind;
import dev.biu.output.Site;
import dev.biu.source.FileTypes;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What an open page must do to get from one site to the next.
 *
 * @param styles when there is no need to reload: the new path of each changed stylesheet, by its old path
 */
record SiteChange(boolean reload, Map<String, String> styles) {

    static final SiteChange RELOAD = new SiteChange(true, Map.of());

    private static final Pattern LINK = Pattern.compile("<link\\s[^>]*", Pattern.CASE_INSENSITIVE);
    private static final Pattern DIGESTS = Pattern.compile("(?<=[?&;])v=\\w+|sha(256|384|512)-[\\w+/=]+");

    boolean isNothing() {
        return !reload && styles.isEmpty();
    }

    static SiteChange between(Site before, Site after) {
        Map<String, OutputFile> stylesheetsAfter = new HashMap<>();
        after.files().values().stream()
                .filter(SiteChange::isStylesheet)
                .forEach(file -> stylesheetsAfter.put(file.identity(), file));
        Map<String, String> styles = new TreeMap<>();
        for (OutputFile old : before.files().values()) {
            OutputFile now = isStylesheet(old) ? stylesheetsAfter.get(old.identity()) : null;
            if (now != null && !(now.path().equals(old.path()) && same(old.content(), now.content()))) {
                styles.put(old.path(), now.path());
            }
        }
        return filesMatch(before, after, styles) && templatesMatch(before, after, styles)
                ? new SiteChange(false, styles)
                : RELOAD;
    }

    private static boolean filesMatch(Site before, Site after, Map<String, String> styles) {
        for (OutputFile old : before.files().values()) {
            OutputFile now = after.files().get(old.path());
            // An application serves the source of a stylesheet too, whose change is in the swap.
            boolean isCompiled = !styles.isEmpty() && FileTypes.isStyle(SitePaths.extension(old.path()));
            if (now == null || styles.containsKey(old.path()) || isCompiled || isDerived(old, before)) {
                continue;
            }
            boolean match = old.kind() == Kind.PAGE
                    ? sameButForStyles(old.content(), now.content(), styles)
                    : same(old.content(), now.content());
            if (!match) {
                return false;
            }
        }
        return !hasNews(before, after, styles.keySet()) && !hasNews(after, before, Set.copyOf(styles.values()));
    }

    /**
     * Tells whether one site has a path that matters and that the other lacks. An asset does not by itself, since
     * whatever refers to it changes too; nor does a copy that became an asset, as when a stylesheet starts to use it.
     */
    private static boolean hasNews(Site site, Site other, Set<String> swapped) {
        Set<String> newAssets = other.files().values().stream()
                .filter(file -> file.kind() == Kind.ASSET && !site.files().containsKey(file.path()))
                .map(file -> file.content().digest())
                .collect(Collectors.toSet());
        return site.files().values().stream()
                .filter(file -> !other.files().containsKey(file.path()) && !swapped.contains(file.path()))
                .filter(file -> file.kind() != Kind.ASSET && !isDerived(file, site))
                .anyMatch(file -> !newAssets.contains(file.content().digest()));
    }

    private static boolean templatesMatch(Site before, Site after, Map<String, String> styles) {
        for (Map.Entry<Path, Content> old : before.templates().entrySet()) {
            Content now = after.templates().get(old.getKey());
            if (now == null || !sameButForStyles(old.getValue(), now, styles)) {
                return false;
            }
        }
        return before.templates().size() == after.templates().size();
    }

    private static boolean isStylesheet(OutputFile file) {
        return file.kind() == Kind.STYLESHEET || file.path().endsWith(".css");
    }

    /** No page shows these, and they change whenever a stylesheet does. */
    private static boolean isDerived(OutputFile file, Site site) {
        String path = file.path();
        return file.kind() == Kind.SOURCE_MAP
                || path.equals(".vite/manifest.json")
                || ((path.endsWith(".gz") || path.endsWith(".br"))
                        && site.files().containsKey(path.substring(0, path.length() - 3)));
    }

    private static boolean same(Content one, Content other) {
        return one.digest().equals(other.digest());
    }

    private static boolean sameButForStyles(Content before, Content after, Map<String, String> styles) {
        if (same(before, after) || styles.isEmpty()) {
            return same(before, after);
        }
        List<Rename> renames = styles.entrySet().stream()
                .map(style -> Rename.of(style.getKey(), style.getValue()))
                .toList();
        // A file on disk no longer has its earlier text.
        return before instanceof Content.InMemory && relinked(before, renames).equals(relinked(after, renames));
    }

    /** Returns the page with each link to a changed stylesheet as it is after the change, less its digests. */
    private static String relinked(Content page, Collection<Rename> renames) {
        String text;
        try (InputStream in = page.open()) {
            text = PageText.of(in.readAllBytes()).text();
        } catch (IOException e) {
            return page.digest();
        }
        return LINK.matcher(text).replaceAll(link -> {
            String tag = UrlPaths.decode(link.group());
            boolean changed = false;
            for (Rename rename : renames) {
                tag = tag.replace(rename.from(), rename.to());
                changed |= tag.contains(rename.to());
            }
            return Matcher.quoteReplacement(changed ? DIGESTS.matcher(tag).replaceAll("") : link.group());
        });
    }

    /** Two paths less the folders that they share, which a relative URL may leave out. */
    private record Rename(String from, String to) {
        static Rename of(String from, String to) {
            String shared = SitePaths.directory(from);
            while (!to.startsWith(shared)) {
                shared = SitePaths.directory(shared.substring(0, shared.length() - 1));
            }
            return new Rename(from.substring(shared.length()), to.substring(shared.length()));
        }
    }
}
