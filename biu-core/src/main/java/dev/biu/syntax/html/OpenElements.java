package dev.biu.syntax.html;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The elements around the current token. In doubt, an element counts as open for longer than it is. */
final class OpenElements {

    private static final Set<String> VOID = Set.of(
            "area", "base", "br", "col", "embed", "frame", "hr", "img", "input", "keygen", "link", "meta", "param",
            "source", "track", "wbr");
    private static final Set<String> END_OPTIONAL = Set.of(
            "a", "p", "li", "dt", "dd", "option", "optgroup", "tr", "td", "th", "thead", "tbody", "tfoot", "rt", "rp");
    private static final Set<String> ENDS_OTHERS = Set.of(
            "div", "section", "article", "ul", "ol", "dl", "li", "dd", "select", "table", "thead", "tbody", "tr", "td");
    private static final Set<String> TABLE_PARTS = Set.of("thead", "tbody", "tfoot", "tr", "td", "th");

    private static final Set<String> FORMATTING =
            Set.of("a", "b", "big", "code", "em", "font", "i", "nobr", "s", "small", "strike", "strong", "tt", "u");

    private record Element(String name, boolean marked) {}

    private final List<Element> stack = new ArrayList<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private int marks;

    int depth() {
        return stack.size();
    }

    /** Tells whether a marked element is open. */
    boolean inMarked() {
        return marks > 0;
    }

    void visit(Token token, boolean marked) {
        String name = token.name();
        if (name.equals("head")) {
            return; // it holds no text, and in the body a browser ignores its tags
        }
        if (TABLE_PARTS.contains(name)
                && !marked
                && marks > 0
                && counts.getOrDefault("table", 0) == 0
                && counts.getOrDefault(name, 0) > 0) {
            return; // outside a table a browser ignores the tag, so it closes nothing
        }
        if (token.kind() == Token.Kind.START && !VOID.contains(name) && !(token.selfClosing() && closesItself(token))) {
            closeSibling(name);
            push(new Element(name, marked));
        } else if (token.kind() == Token.Kind.END && counts.getOrDefault(name, 0) > 0) {
            int index = stack.size() - 1;
            while (!stack.get(index).name().equals(name)) {
                index--;
            }
            // What follows the end of the body still goes into it.
            if (!name.equals("body") && !name.equals("html")) {
                close(index);
            }
        }
    }

    private static boolean closesItself(Token token) {
        return token.foreign() || token.name().indexOf(':') > 0;
    }

    private void closeSibling(String name) {
        if (END_OPTIONAL.contains(name) && counts.getOrDefault(name, 0) > 0) {
            for (int index = stack.size() - 1; index >= 0; index--) {
                String open = stack.get(index).name();
                if (open.equals(name)) {
                    close(index);
                    return;
                }
                if (!END_OPTIONAL.contains(open)
                        && !FORMATTING.contains(open)
                        && !open.equals("span")
                        && !open.equals("div")) {
                    return;
                }
            }
        }
    }

    /** A browser may ignore a misnested end tag, or reopen what it closed. So in a marked element, only good order counts. */
    private void close(int index) {
        if (marks == 0 || closesInOrder(index)) {
            while (stack.size() > index) {
                Element closed = stack.remove(stack.size() - 1);
                counts.merge(closed.name(), -1, Integer::sum);
                marks -= closed.marked() ? 1 : 0;
            }
        }
    }

    private boolean closesInOrder(int index) {
        String name = stack.get(index).name();
        boolean inTable = name.equals("table") || TABLE_PARTS.contains(name);
        return stack.subList(index + 1, stack.size()).stream()
                .allMatch(inner -> ENDS_OTHERS.contains(name)
                        && END_OPTIONAL.contains(inner.name())
                        && !inner.name().equals("a")
                        && (inTable || !TABLE_PARTS.contains(inner.name())));
    }

    private void push(Element element) {
        stack.add(element);
        counts.merge(element.name(), 1, Integer::sum);
        marks += element.marked() ? 1 : 0;
    }
}
