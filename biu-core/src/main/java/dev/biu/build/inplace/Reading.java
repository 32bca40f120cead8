package dev.biu.build.inplace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.api.BiuException;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.build.inplace.AppFile.Kind;
import dev.biu.io.Digests;
import dev.biu.io.TextFile;
import dev.biu.source.SitePaths;
import dev.biu.source.text.Span;
import java.util.List;
import java.util.Optional;

/**
 * What one script, stylesheet, page or template says by itself.
 *
 * @param text one character for each byte, so that it can be edited and written back in any encoding
 * @param keptBecause why its bytes must stay, if they must
 */
record Reading(
        String text,
        String digest,
        List<Mention> mentions,
        Clues clues,
        boolean readsOwnUrl,
        Optional<String> keptBecause) {

    private static final int MINIFIED_LINE_LENGTH = 250;

    /** Minifying would drop such syntax with its comment, or change the quotes around it. */
    private static final List<String> SERVER_SYNTAX = List.of(
            "<%",
            "<?php",
            "<?=",
            "<#if",
            "<#list",
            "<#assign",
            "<#include",
            "<c:",
            "<fmt:",
            "<spring:",
            "/*[[",
            "/*[(",
            "/*[#",
            "[[${",
            "[[#{",
            "[[@{",
            "[(${",
            "#{resource",
            "#{request",
            "#{facesContext");

    static Reading of(AppFile file, Options options) {
        byte[] bytes = TextFile.bytes(file.input);
        String text = new String(bytes, ISO_8859_1);
        Clues clues = new Clues();
        if (file.isMarkup()) {
            try {
                List<Mention> mentions =
                        new MarkupScanner(file, text, options.get(Option.EXCLUDE_SELECTORS), clues).scan();
                return new Reading(text, "", mentions, clues, false, Optional.empty());
            } catch (BiuException e) {
                return new Reading(text, "", List.of(), clues, false, Optional.of("it does not parse"));
            }
        }
        boolean isScript = file.kind == Kind.SCRIPT;
        if (isScript) {
            clues.inScript(text);
            clues.inAnyText(text);
        } else {
            clues.inStyles(text);
        }
        return new Reading(
                text,
                Digests.sha256(bytes),
                isScript ? List.of() : Mention.inCss(text, new Span(0, text.length()), "&"),
                clues,
                isScript && Clues.readsOwnUrl(text),
                isMinified(file.name(), text)
                        ? Optional.of("it is minified already")
                        : Optional.of("it holds server syntax").filter(unused -> hasServerSyntax(text, isScript)));
    }

    byte[] bytes() {
        return text.getBytes(ISO_8859_1);
    }

    private static boolean isMinified(String name, String text) {
        String stem = SitePaths.withoutExtension(name);
        if (stem.endsWith(".min") || stem.endsWith("-min")) {
            return true;
        }
        int lines = 1;
        for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
            lines++;
        }
        return text.length() / lines > MINIFIED_LINE_LENGTH;
    }

    private static boolean hasServerSyntax(String text, boolean isScript) {
        if (SERVER_SYNTAX.stream().anyMatch(text::contains)) {
            return true;
        }
        // In a script, only a template literal has this syntax of its own.
        return isScript
                ? text.contains("${") && text.indexOf('`') < 0
                : text.contains("${") || text.contains("#{") || text.contains("{{");
    }
}
