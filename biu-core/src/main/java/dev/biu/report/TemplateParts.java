package dev.biu.report;

import dev.biu.source.text.IndexedText;
import dev.biu.source.text.Needles;
import dev.biu.source.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one template takes from others, and what they can take from it. Only names that are written out are followed. */
final class TemplateParts {
    private static final String ATTRIBUTE = "[^>]*?\\b(?:file|page|url|src|template|name)\\s*=\\s*[\"']([^\"'?]+)";
    private static final String NAME = "\\s*\\(?\\s*[\"']?([\\w./-]+)";

    /** By the text with which it starts, what follows in a use of another template. The first group is that one's name. */
    private static final Map<String, Pattern> USES = uses();

    private static final Pattern THYMELEAF =
            Pattern.compile("\\w*\\s*=\\s*[\"'](?:~\\{)?\\s*'?([\\w./-]*)'?\\s*(?:::\\s*#?([\\w-]+))?([^\"]*)");
    private static final List<String> INSERTS = List.of(
            "th:replace",
            "th:insert",
            "th:include",
            "th-replace",
            "th-insert",
            "th-include",
            "layout:decorat",
            "layout:replace",
            "layout:insert");
    private static final Pattern MACRO = Pattern.compile("(?:<#macro\\s+|<@(?:\\w+\\.)?)(\\w+)");
    private static final Pattern TAG_FOLDER =
            Pattern.compile("prefix\\s*=\\s*[\"'](\\w+)|xmlns:(\\w+)=[\"']urn:jsptagdir");
    private static final Pattern TAG_NAME = Pattern.compile("[\\w:-]+");
    private static final List<List<String>> COMMENTS =
            List.of(List.of("<!--", "-->"), List.of("<%--", "--%>"), List.of("<#--", "-->"));
    private static final Needles NEEDLES = new Needles(
            List.of(List.copyOf(USES.keySet()), INSERTS, List.of("<#macro", "<@", "tagdir", "<!--", "<%--", "<#--")));

    final List<Use> uses = new ArrayList<>();

    /** FreeMarker's, by name. */
    final Map<String, Span> macros = new HashMap<>();

    /** Those that it declares for JSP's tag files. */
    final Set<String> tagPrefixes = new HashSet<>();

    private final String text;

    /** What the server leaves out, or puts something else in the place of. */
    private final List<Span> unrendered = new ArrayList<>();

    /**
     * @param template empty for the same one, or for whichever has the macro
     * @param part the name of a fragment or macro; empty for the whole
     */
    record Use(int offset, String template, String part) {}

    TemplateParts(String text) {
        this.text = text;
        IndexedText index = NEEDLES.in(text);
        for (List<String> comment : COMMENTS) {
            index.forEach(comment.subList(0, 1), at -> {
                // Thymeleaf renders what is in such a comment.
                if (!text.startsWith("<!--/*/", at)) {
                    unrendered.add(new Span(at, Math.max(at, text.indexOf(comment.get(1), at))));
                }
            });
        }
        USES.forEach((start, rest) -> index.forEach(
                List.of(start),
                at -> match(rest, at + start.length())
                        .ifPresent(name -> uses.add(new Use(
                                at,
                                start.equals("@template.") ? name.group(1).replace('.', '/') : name.group(1),
                                "")))));
        INSERTS.forEach(start -> index.forEach(
                List.of(start), at -> match(THYMELEAF, at + start.length()).ifPresent(value -> insert(at, value))));
        index.forEach(
                List.of("<#macro"),
                at -> match(MACRO, at)
                        .ifPresent(name ->
                                macros.put(name.group(1), new Span(at, Math.max(at, text.indexOf("</#macro", at))))));
        index.forEach(
                List.of("<@"), at -> match(MACRO, at).ifPresent(name -> uses.add(new Use(at, "", name.group(1)))));
        index.forEach(
                List.of("tagdir"),
                at -> TAG_FOLDER
                        .matcher(text)
                        .region(Math.max(0, text.lastIndexOf('<', at)), Math.max(at, text.indexOf('>', at)))
                        .results()
                        .forEach(prefix ->
                                tagPrefixes.add(Objects.requireNonNullElse(prefix.group(1), prefix.group(2)))));
    }

    private static Map<String, Pattern> uses() {
        Map<String, Pattern> uses = new LinkedHashMap<>();
        uses.put("<%@", Pattern.compile("\\s*include" + ATTRIBUTE));
        Pattern attribute = Pattern.compile(ATTRIBUTE);
        for (String tag : List.of(
                "<jsp:include",
                "<jsp:directive.include",
                "<c:import",
                "<s:include",
                "<ui:include",
                "<ui:composition",
                "<ui:decorate",
                ":layout-render")) {
            uses.put(tag, attribute);
        }
        Pattern name = Pattern.compile(NAME);
        for (String start : List.of(
                "<#include",
                "<#import",
                "{#include",
                "{% include",
                "{% extends",
                "{{>",
                "{{<",
                "#parse",
                "@template.")) {
            uses.put(start, name);
        }
        return uses;
    }

    /** A prefix may be declared in any template that this one includes, so its uses are found once all are known. */
    void findTagFiles(Set<String> prefixes) {
        for (String prefix : prefixes) {
            String start = "<" + prefix + ":";
            IndexedText.plain(text)
                    .forEach(
                            List.of(start),
                            at -> match(TAG_NAME, at + start.length())
                                    .ifPresent(name -> uses.add(new Use(at, name.group() + ".tag", ""))));
        }
    }

    private void insert(int at, Matcher value) {
        String template = value.group(1).equals("this") ? "" : value.group(1);
        String part = Objects.requireNonNullElse(value.group(2), "");
        if (!template.isEmpty() || !part.isEmpty()) {
            uses.add(new Use(at, template, part));
            // A layout takes the element's content, or the fragments that are passed to it. Else that is a mock-up.
            if (!text.startsWith("layout:", at) && !value.group(3).contains("::") && !template.isEmpty()) {
                unrendered.add(
                        new Span(value.end(), Math.max(value.end(), element(at).end())));
            }
        }
    }

    Span whole() {
        return new Span(0, text.length());
    }

    /** Returns where a macro is, or the element that Thymeleaf selects by this name. */
    Optional<Span> part(String name) {
        if (macros.containsKey(name)) {
            return Optional.of(macros.get(name));
        }
        for (String mark :
                List.of("fragment=\"" + name, "fragment='" + name, "fragment=" + name, "id=\"" + name, "<" + name)) {
            for (int at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
                if (match(TAG_NAME, at + mark.length()).isEmpty()) {
                    return Optional.of(element(at));
                }
            }
        }
        return Optional.empty();
    }

    /** Tells whether a place is in the page when a stretch of this template is rendered. */
    boolean renders(Span stretch, int offset) {
        boolean isHidden = false;
        for (Span hidden : unrendered) {
            isHidden |= holds(hidden, offset);
        }
        for (Span macro : macros.values()) {
            isHidden |= holds(macro, offset) && !macro.equals(stretch);
        }
        return !isHidden && holds(stretch, offset);
    }

    private static boolean holds(Span span, int offset) {
        return span.start() <= offset && offset < span.end();
    }

    /** Returns the element in whose start tag a place is. One that is never closed is that tag alone. */
    private Span element(int inTag) {
        int start = Math.max(0, text.lastIndexOf('<', inTag));
        int tagEnd = Math.max(inTag, text.indexOf('>', inTag));
        String name = match(TAG_NAME, start + 1).map(Matcher::group).orElse("");
        int depth = text.startsWith("/>", tagEnd - 1) || name.isEmpty() ? 0 : 1;
        for (int at = text.indexOf(name, tagEnd); at > 0 && depth > 0; at = text.indexOf(name, at + 1)) {
            if (match(TAG_NAME, at + name.length()).isEmpty()) {
                boolean opens = text.charAt(at - 1) == '<' && !text.startsWith("/>", text.indexOf('>', at) - 1);
                depth += text.startsWith("</", at - 2) ? -1 : opens ? 1 : 0;
            }
            if (depth == 0) {
                return new Span(start, at);
            }
        }
        return new Span(start, tagEnd);
    }

    private Optional<Matcher> match(Pattern pattern, int at) {
        Matcher matcher = pattern.matcher(text).region(Math.min(at, text.length()), text.length());
        return matcher.lookingAt() ? Optional.of(matcher) : Optional.empty();
    }
}
