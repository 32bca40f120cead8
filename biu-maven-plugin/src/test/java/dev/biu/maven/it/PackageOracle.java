package dev.biu.maven.it;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Holds a package that biu improved against the one that Maven made without it. It shares no code with biu. */
final class PackageOracle {

    private static final Pattern VERSION = Pattern.compile("\\?v=([A-Za-z0-9]{8})(?![A-Za-z0-9])");
    private static final Pattern BUILT = Pattern.compile("(.*)-[A-Za-z0-9]{8}\\.(js|css|svg)");
    private static final Pattern BUILT_IN_PAGE = Pattern.compile("-[A-Za-z0-9]{8}\\.(js|css)(?=[\"}])");
    private static final Map<String, String> SOURCE_ENDINGS = Map.of("js", ".ts", "css", ".scss", "svg", ".svg");

    private static final Pattern PAGE_URL =
            Pattern.compile("(?:src|href)=\"?(?:@\\{|\\$\\{pageContext.request.contextPath})?([^\"}> ]+)");
    private static final Pattern CODE_URL = Pattern.compile("(?:url\\(\"?|import ?\"|from ?\")([^\")]+)");
    private static final Pattern STRING_OR_FILLER = Pattern.compile("(\"[^\"]*\")|/\\*.*?\\*/|\\s+");
    private static final Pattern ON_CLASS_PATH =
            Pattern.compile("(?:.*!/|WEB-INF/classes/)?(?:static|public|META-INF/resources)(/.*)");

    private final SortedMap<String, String> plain;
    private final SortedMap<String, String> improved;
    private final List<DrawnSources> built;
    private final Map<String, String> contents;
    private final Map<String, String> entriesByUrl = new HashMap<>();
    private final Set<String> reached = new HashSet<>();
    private final List<String> problems = new ArrayList<>();

    /**
     * @param built the modules that the last command built, whose present sources must therefore show
     * @param contents what each URL with a version or a hash has led to so far. Browsers keep those for a year.
     */
    PackageOracle(
            SortedMap<String, String> plain,
            SortedMap<String, String> improved,
            List<DrawnSources> built,
            Map<String, String> contents) {
        this.plain = plain;
        this.improved = improved;
        this.built = built;
        this.contents = contents;
        improved.keySet().forEach(entry -> url(entry).ifPresent(url -> entriesByUrl.put(url, entry)));
    }

    /** Returns how the packages differ after a build in which biu was skipped. */
    List<String> differences() {
        Set<String> entries = new TreeSet<>(plain.keySet());
        entries.addAll(improved.keySet());
        for (String entry : entries) {
            if (!plain.containsKey(entry)) {
                problems.add(entry + " is left over");
            } else if (!plain.get(entry).equals(improved.get(entry))) {
                differs(entry);
            }
        }
        return problems;
    }

    /** Returns what is wrong with a module's improved package. */
    List<String> problems(DrawnSources module) {
        for (String entry : plain.keySet()) {
            if (!improved.containsKey(entry) || !isAlike(entry)) {
                differs(entry);
            }
            if (improved.containsKey(entry) && entry.matches(".*\\.(html|jsp|css)")) {
                follow(entry);
            }
            if (isOwn(entry) && isRoomy(entry)) {
                problems.add(entry + " is not minified");
            }
        }
        followBundledPages(module);
        Set<String> added = new TreeSet<>(improved.keySet());
        added.removeIf(entry -> plain.containsKey(entry) || reached.contains(entry) || isFolderInUse(entry));
        added.removeIf(entry -> entry.matches("(.*/)?META-INF/biu/.*"));
        added.forEach(entry -> problems.add(entry + " is added, and no packaged page names it"));
        String script = "/" + module.name() + "/js/main.js";
        if (improved.values().stream().noneMatch(text -> text.contains(script + "?v="))) {
            problems.add("no page has a version for " + script);
        }
        return problems;
    }

    private boolean isAlike(String entry) {
        String expected = plain.get(entry);
        String actual = improved.get(entry);
        if (entry.matches(".*\\.(html|jsp)")) {
            return expected.equals(BUILT_IN_PAGE
                    .matcher(withoutVersions(actual))
                    .replaceAll(name -> SOURCE_ENDINGS.get(name.group(1))));
        }
        if (entry.endsWith(".css")) {
            return tokens(expected).equals(tokens(withoutVersions(actual)));
        }
        return entry.endsWith(".js") ? tokens(expected).equals(tokens(actual)) : expected.equals(actual);
    }

    /** A placeholder that no filter replaced may be meant for the server, so its file may stay as it is. */
    private boolean isRoomy(String entry) {
        String text = improved.getOrDefault(entry, "");
        return text.contains(DrawnSources.COMMENT) && !text.contains("${");
    }

    private void followBundledPages(DrawnSources module) {
        List<String> names = new ArrayList<>(module.dependencies());
        names.add(module.name());
        for (String name : names) {
            String url = "/" + name + "/" + DrawnSources.BUNDLED_PAGE;
            String entry = entriesByUrl.get(url);
            boolean expected =
                    owner(url).map(owner -> owner.source(url).isPresent()).orElse(entry != null);
            if (expected && entry == null) {
                problems.add("the page " + url + " is missing");
            } else if (expected) {
                follow(entry);
            }
        }
    }

    private void follow(String entry) {
        if (reached.add(entry)) {
            Pattern urls = entry.matches(".*\\.(html|jsp)") ? PAGE_URL : CODE_URL;
            urls.matcher(improved.get(entry)).results().forEach(found -> visit(entry, found.group(1)));
        }
    }

    private void visit(String from, String link) {
        String url = URI.create(url(from).orElse("/")).resolve(link).toString();
        String path = withoutVersions(url);
        String entry = entriesByUrl.get(path);
        if (entry == null || path.matches(".*\\.(ts|scss)")) {
            problems.add(from + " names " + link + (entry == null ? ", which is not packaged" : ", a source"));
            return;
        }
        Matcher name = BUILT.matcher(path);
        if (name.matches()) {
            compareValues(entry, name.group(1) + SOURCE_ENDINGS.get(name.group(2)));
            follow(entry);
        } else if (url.equals(path)) {
            if (isOwn(from) && plain.containsKey(from) && owner(path).isPresent() && isOwn(entry)) {
                problems.add(from + " names " + link + " without a version");
            }
            return;
        }
        String earlier = contents.putIfAbsent(url, improved.get(entry));
        if (earlier != null && !earlier.equals(improved.get(entry))) {
            problems.add(from + " names " + url + ", which was\n" + earlier + "\nand is now\n" + improved.get(entry));
        }
    }

    /** Every source holds a word that each edit changes. */
    private void compareValues(String entry, String sourceUrl) {
        source(sourceUrl).ifPresent(text -> {
            String imported = source(sourceUrl.replace(".ts", "Part.ts")).orElseThrow();
            Set<String> expected = values(text + imported);
            if (!values(improved.get(entry)).equals(expected)) {
                problems.add(entry + " should hold " + expected + ", but is\n" + improved.get(entry));
            }
        });
    }

    /** Maven's copy comes first, since a dependency may have been built before its last edit. */
    private Optional<String> source(String url) {
        return Optional.ofNullable(entriesByUrl.get(url))
                .map(plain::get)
                .or(() -> owner(url).flatMap(module -> module.source(url)));
    }

    private Optional<DrawnSources> owner(String url) {
        return built.stream()
                .filter(module -> url.startsWith("/" + module.name() + "/"))
                .findFirst();
    }

    private boolean isFolderInUse(String entry) {
        return entry.endsWith("/")
                && improved.keySet().stream().anyMatch(other -> other.startsWith(entry) && !other.endsWith("/"));
    }

    private void differs(String entry) {
        problems.add(
                improved.containsKey(entry)
                        ? entry + " should be like\n" + plain.get(entry) + "\nbut is\n" + improved.get(entry)
                        : entry + " is lost");
    }

    private static boolean isOwn(String entry) {
        return !entry.contains("!/");
    }

    private static Optional<String> url(String entry) {
        Matcher resource = ON_CLASS_PATH.matcher(entry);
        if (resource.matches()) {
            return Optional.of(resource.group(1));
        }
        return entry.matches("(WEB-INF|META-INF|templates)/.*|.*!/.*") ? Optional.empty() : Optional.of("/" + entry);
    }

    private static String withoutVersions(String text) {
        return VERSION.matcher(text).replaceAll("");
    }

    private static String tokens(String code) {
        return STRING_OR_FILLER.matcher(code).replaceAll("$1");
    }

    private static Set<String> values(String text) {
        return new TreeSet<>(DrawnSources.VALUE
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList());
    }
}
