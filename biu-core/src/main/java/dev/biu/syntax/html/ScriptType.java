package dev.biu.syntax.html;

import java.util.regex.Pattern;

/** What a browser makes of a script element. */
public enum ScriptType {
    CLASSIC,
    MODULE,
    IMPORT_MAP,
    /** Not run: a template, JSON, a shader. */
    DATA;

    private static final Pattern JAVASCRIPT =
            Pattern.compile("(text|application)/(x-)?(java|ecma)script(1\\.\\d)?|text/(j|live)script");

    public static ScriptType of(Token tag) {
        String type = tag.keyword("type");
        if (type.equals("module")) {
            return MODULE;
        }
        if (type.isEmpty() || JAVASCRIPT.matcher(type).matches()) {
            return CLASSIC;
        }
        return type.equals("importmap") ? IMPORT_MAP : DATA;
    }
}
