package dev.biu.bundle.link;

import dev.biu.io.Digests;
import dev.biu.source.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Placeholders that stand for links while text passes through the compilers. A placeholder is the same on every
 * machine, because esbuild picks short names by the letters of its input.
 */
public final class Placeholders {

    public static final String PREFIX = "biu-ref-";

    private static final int LENGTH = PREFIX.length() + 16;
    private static final int LARGE = 1 << 18;

    private final Layout layout;
    private final Map<String, Link> byPlaceholder = new ConcurrentHashMap<>();

    /** Each step asks for the holes of the same bundle. */
    private volatile Searched lastLarge = new Searched("", List.of());

    private record Searched(String text, List<Integer> starts) {}

    /** A placeholder in a text. */
    public record Hole(int start, int end, Link link) {
        /** Tells whether this is the path of an import statement, in a script as esbuild prints it. */
        public boolean isStaticImportIn(String script) {
            int end = start > 1 && script.charAt(start - 2) == ' ' ? start - 2 : start - 1;
            return script.startsWith("from", end - "from".length())
                    || script.startsWith("import", end - "import".length());
        }
    }

    public Placeholders(Layout layout) {
        this.layout = layout;
    }

    public String placeholder(Link link) {
        Ref target = link.target();
        String key = String.join(
                "\0",
                target.role().name(),
                layout.name(target.file()),
                target.variant(),
                link.form().name(),
                link.argument() + (link.ownOrigin() ? "!" : ""));
        String placeholder = PREFIX + Digests.sha256(key).substring(0, LENGTH - PREFIX.length());
        byPlaceholder.put(placeholder, link);
        return placeholder;
    }

    public String placeholder(Ref target, Link.Form form) {
        return placeholder(new Link(target, form));
    }

    /** Returns the link whose placeholder a text starts with. */
    public Optional<Link> startOf(String text) {
        return text.length() < LENGTH
                ? Optional.empty()
                : Optional.ofNullable(byPlaceholder.get(text.substring(0, LENGTH)));
    }

    public List<Hole> holes(String text) {
        List<Hole> holes = new ArrayList<>();
        for (int start : starts(text)) {
            Link link = byPlaceholder.get(text.substring(start, start + LENGTH));
            if (link != null) {
                holes.add(new Hole(start, start + LENGTH, link));
            }
        }
        return holes;
    }

    @SuppressWarnings("ReferenceEquality") // comparing the characters would take as long as the search
    private List<Integer> starts(String text) {
        Searched last = lastLarge;
        if (last.text() == text) {
            return last.starts();
        }
        List<Integer> starts = new ArrayList<>();
        for (int i = text.indexOf(PREFIX); i >= 0 && i + LENGTH <= text.length(); i = text.indexOf(PREFIX, i + 1)) {
            starts.add(i);
        }
        if (text.length() > LARGE) {
            lastLarge = new Searched(text, starts);
        }
        return starts;
    }

    public List<Ref> targets(String text) {
        return holes(text).stream().map(hole -> hole.link().target()).toList();
    }
}
