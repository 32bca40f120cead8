package dev.biu.packages.project;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.biu.io.Json;
import dev.biu.packages.tree.NameOrder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Inserts members into the text of valid JSON, in the style of their neighbours. */
record JsonEditor(String text, String indent, String lineBreak) {

    /** Adds a string to a top-level object, which is made if need be. Sorted keys stay sorted. */
    String add(String section, String key, String value) throws IOException {
        int top = text.indexOf('{');
        List<Member> sections = members(top);
        for (int i = sections.size() - 1; i >= 0; i--) {
            Member found = sections.get(i);
            if (found.key().equals(section) && text.charAt(found.valueStart()) == '{') {
                return insert(found.valueStart(), key, Json.quote(value), 2);
            }
            if (found.key().equals(section)) {
                return edited(found.valueStart(), found.end(), "{}").add(section, key, value);
            }
        }
        return new JsonEditor(insert(top, section, "{}", 1), indent, lineBreak).add(section, key, value);
    }

    private String insert(int objectStart, String key, String value, int depth) throws IOException {
        List<Member> members = members(objectStart);
        boolean oneLine = text.strip().lines().count() == 1 && !(depth == 1 && members.isEmpty());
        String member = Json.quote(key) + (oneLine && !text.contains("\": ") ? ":" : ": ") + value;
        if (members.isEmpty()) {
            String inside =
                    oneLine ? member : lineBreak + indent.repeat(depth) + member + lineBreak + indent.repeat(depth - 1);
            return edited(objectStart + 1, text.indexOf('}', objectStart), inside).text;
        }
        int last = members.size() - 1;
        int gapStart = last == 0
                ? objectStart + 1
                : text.indexOf(',', members.get(last - 1).end()) + 1;
        String gap = text.substring(gapStart, members.get(last).start());
        List<String> keys = members.stream().map(Member::key).toList();
        if (depth > 1 && keys.equals(keys.stream().sorted(NameOrder.INSTANCE).toList())) {
            for (Member next : members) {
                if (NameOrder.INSTANCE.compare(key, next.key()) < 0) {
                    return edited(next.start(), next.start(), member + "," + gap).text;
                }
            }
        }
        return edited(members.get(last).end(), members.get(last).end(), "," + gap + member).text;
    }

    private JsonEditor edited(int from, int to, String replacement) {
        return new JsonEditor(text.substring(0, from) + replacement + text.substring(to), indent, lineBreak);
    }

    private List<Member> members(int objectStart) throws IOException {
        List<Member> members = new ArrayList<>();
        try (JsonParser parser = Json.parser(text.substring(objectStart))) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                int start = objectStart + (int) parser.currentTokenLocation().getCharOffset();
                parser.nextToken();
                int valueStart =
                        objectStart + (int) parser.currentTokenLocation().getCharOffset();
                parser.skipChildren();
                int lastToken =
                        objectStart + (int) parser.currentTokenLocation().getCharOffset();
                int end = parser.currentToken() == JsonToken.VALUE_STRING
                        ? endOfString(lastToken)
                        : lastToken + parser.getTextLength();
                members.add(new Member(key, start, valueStart, end));
            }
        }
        return members;
    }

    private int endOfString(int openingQuote) {
        int i = openingQuote + 1;
        while (text.charAt(i) != '"') {
            i += text.charAt(i) == '\\' ? 2 : 1;
        }
        return i + 1;
    }

    private record Member(String key, int start, int valueStart, int end) {}
}
