package dev.biu.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Level;
import dev.biu.io.TextFile;
import dev.biu.source.findings.Diagnostics;
import java.nio.charset.Charset;
import java.nio.file.Path;

/** Decodes scripts and stylesheets: by byte-order mark, {@code @charset}, as UTF-8, then in the project's encoding. */
final class SourceEncoding {

    private static final String CHARSET_RULE = "@charset \"";

    private SourceEncoding() {}

    static TextFile decode(Path file, byte[] bytes, Charset projectEncoding, Diagnostics diagnostics) {
        try {
            // Text in a legacy encoding is almost never valid UTF-8 by chance.
            return TextFile.decode(file, bytes, declared(bytes));
        } catch (BiuException invalid) {
            if (!projectEncoding.equals(UTF_8)) {
                return TextFile.decode(file, bytes, projectEncoding);
            }
            // Most often this is a copyright sign in the comment of an old library, which must not fail the build.
            Diagnostic fault = invalid.diagnostics().get(0);
            diagnostics.report(new Diagnostic(
                    Level.WARNING,
                    fault.message() + " It was read as windows-1252.",
                    fault.location(),
                    fault.remedy()));
            Charset assumed = Charset.forName("windows-1252");
            return new TextFile(new String(bytes, assumed), assumed, false);
        }
    }

    private static Charset declared(byte[] bytes) {
        if (bytes.length == 0 || bytes[0] != '@') {
            return UTF_8;
        }
        String start = new String(bytes, 0, Math.min(bytes.length, 64), ISO_8859_1);
        int end = start.indexOf('"', CHARSET_RULE.length());
        if (!start.startsWith(CHARSET_RULE) || end < 0) {
            return UTF_8;
        }
        return TextFile.charsetOfLabel(start.substring(CHARSET_RULE.length(), end))
                .orElse(UTF_8);
    }
}
