package dev.biu.bundle.script.rewrite;

import dev.biu.api.Diagnostic;
import dev.biu.bundle.toolchain.TsconfigPaths;
import dev.biu.io.Json;
import dev.biu.source.Globs;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edit;
import dev.biu.syntax.js.LiteralArguments;
import dev.biu.syntax.js.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns Vite's {@code import.meta.glob} into an object of ordinary imports. */
record GlobImports(Project project, Snippet snippet, Tokens tokens, Findings findings) {

    private static final Pattern FOLDER = Pattern.compile("^(?:[^*?{\\[(/]*/)*");
    private static final Pattern CHOICE = Pattern.compile("@?\\(([^()]*\\|[^()]*)\\)");
    private static final Set<String> OPTIONS = Set.of("eager", "import", "query", "as", "base", "exhaustive");

    /** A pattern, split before its first wildcard. */
    private record Glob(Path folder, String rest) {}

    static boolean startsAt(Tokens tokens, int index) {
        return tokens.are(index, "import", ".", "meta", ".")
                && (tokens.is(index + 4, "glob") || tokens.is(index + 4, "globEager"));
    }

    static boolean areIn(Tokens tokens) {
        return IntStream.iterate(tokens.nextNotable(0), i -> i >= 0, i -> tokens.nextNotable(i + 1))
                .anyMatch(i -> startsAt(tokens, i));
    }

    /**
     * Returns no edits after reporting why the call cannot be worked out.
     *
     * @param taken gains the call's tokens, whose strings are patterns and no URLs
     */
    List<Edit> edits(int start, boolean bundled, BitSet taken) {
        try {
            if (!bundled) {
                throw new IllegalArgumentException("works only in a module that biu bundles");
            }
            LiteralArguments arguments = LiteralArguments.after(tokens, start + 4);
            taken.set(start, arguments.end());
            return expanded(start, arguments);
        } catch (IllegalArgumentException e) {
            findings.diagnostics()
                    .report(Diagnostic.error("import.meta.glob " + e.getMessage() + ".")
                            .at(snippet.places().apply(tokens.start(start)))
                            .withRemedy("Write it as in import.meta.glob(\"./pages/*.ts\", { eager: true })."));
            return List.of();
        }
    }

    private List<Edit> expanded(int start, LiteralArguments arguments) {
        Object first =
                arguments.values().isEmpty() ? List.of() : arguments.values().get(0);
        List<String> patterns = Json.strings(first instanceof String ? List.of(first) : first);
        Map<String, Object> options =
                Json.object(arguments.values().size() > 1 ? arguments.values().get(1) : null);
        for (String name : options.keySet()) {
            if (!OPTIONS.contains(name)) {
                throw new IllegalArgumentException("has no option \"" + name + "\"");
            }
        }
        boolean eager = Objects.equals(options.get("eager"), true) || tokens.is(start + 4, "globEager");
        String query = query(options);
        String member = Json.string(options.getOrDefault(
                "import", query.matches("\\?(raw|url)") && options.containsKey("as") ? "default" : "*"));
        // Object.keys(import.meta.glob(...)) lists files that need not be modules at all.
        boolean keysOnly = tokens.are(start - 4, "Object", ".", "keys", "(");

        StringBuilder imports = new StringBuilder();
        List<String> members = new ArrayList<>();
        matches(patterns, Json.string(options.get("base"))).forEach((key, file) -> {
            String path = Json.quote(SitePaths.dotted(SitePaths.between(ownFolder(), file)) + query);
            String name = "__glob_" + start + "_" + members.size();
            String value = member.equals("*") ? "" : ".then((m) => m[" + Json.quote(member) + "])";
            if (eager && !keysOnly) {
                String clause = member.equals("*") ? "* as " + name : "{ " + Json.quote(member) + " as " + name + " }";
                imports.append("import " + clause + " from " + path + ";");
            }
            members.add(
                    Json.quote(key) + ": " + (keysOnly ? "0" : eager ? name : "() => import(" + path + ")" + value));
        });
        String object = "/* @__PURE__ */ Object.assign({ " + String.join(", ", members) + " })";
        int top = tokens.source().startsWith("#!") ? tokens.source().indexOf('\n') + 1 : 0;
        Edit call = new Edit(tokens.start(start), tokens.end(arguments.end()), object);
        return imports.isEmpty() ? List.of(call) : List.of(Edit.insert(top, imports.toString()), call);
    }

    private static String query(Map<String, Object> options) {
        Object written = options.getOrDefault("query", options.getOrDefault("as", ""));
        String query = written instanceof String text
                ? text.replaceFirst("^\\?", "")
                : Json.object(written).entrySet().stream()
                        .map(part -> part.getKey() + (part.getValue().equals("") ? "" : "=" + part.getValue()))
                        .collect(Collectors.joining("&"));
        return query.isEmpty() ? "" : "?" + query;
    }

    /** Keys are relative when all patterns are, and else from the root. */
    private SortedMap<String, Path> matches(List<String> patterns, String base) {
        MatchingFiles files = new MatchingFiles(project, findings.reads());
        Path from = base.isEmpty()
                ? ownFolder()
                : glob(base + "/", ownFolder(), files).folder();
        boolean relative = !base.isEmpty() || patterns.stream().allMatch(pattern -> pattern.matches("!.*|\\..*"));
        SortedMap<String, Path> found = new TreeMap<>();
        for (String pattern : patterns) {
            if (!pattern.startsWith("!")) {
                Glob glob = glob(pattern, from, files);
                for (Path file :
                        files.below(glob.folder(), matcher(glob.rest())).values()) {
                    String key =
                            SitePaths.between(relative ? from : project.layout().source(), file);
                    found.put(relative || key.startsWith("../") ? SitePaths.dotted(key) : "/" + key, file);
                }
            }
        }
        for (String pattern : patterns) {
            if (pattern.startsWith("!")) {
                Glob glob = glob(pattern.substring(1), from, files);
                Predicate<String> excluded = matcher(glob.rest()).or(matcher(glob.rest() + "/**"));
                found.values()
                        .removeIf(file -> (pattern.startsWith("!**") || file.startsWith(glob.folder()))
                                && excluded.test(SitePaths.between(glob.folder(), file)));
            }
        }
        found.values().remove(snippet.file());
        return found;
    }

    private Glob glob(String pattern, Path from, MatchingFiles files) {
        Matcher fixed = FOLDER.matcher(pattern);
        String folder = fixed.find() ? fixed.group() : "";
        return new Glob(
                files.folder(pattern.startsWith("**") ? "/" : folder, from)
                        .or(() -> new TsconfigPaths(project.tree(), findings).folder(folder, from))
                        .orElseThrow(() -> new IllegalArgumentException(
                                "needs a pattern that starts with ./, ../, / or an alias of tsconfig.json, and not \""
                                        + pattern + "\"")),
                pattern.substring(folder.length()));
    }

    private static Predicate<String> matcher(String glob) {
        if (glob.matches(".*[!?+*]\\(.*")) {
            throw new IllegalArgumentException(
                    "does not support \"" + glob + "\"; list patterns, with ! before those to leave out");
        }
        return Globs.exactMatcher(CHOICE.matcher(glob)
                .replaceAll(
                        choice -> Matcher.quoteReplacement("{" + choice.group(1).replace('|', ',') + "}")));
    }

    private Path ownFolder() {
        return project.layout().directoryOf(snippet.file());
    }
}
