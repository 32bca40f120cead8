package dev.biu.engine.sass;

import io.bit3.jsass.CompilationException;
import io.bit3.jsass.Compiler;
import io.bit3.jsass.Options;
import io.bit3.jsass.Output;
import io.bit3.jsass.OutputStyle;
import io.bit3.jsass.Sass2ScssOptions;
import io.bit3.jsass.annotation.DebugFunction;
import io.bit3.jsass.annotation.WarnFunction;
import io.bit3.jsass.importer.Import;
import io.bit3.jsass.type.SassNumber;
import io.bit3.jsass.type.SassString;
import io.bit3.jsass.type.SassValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One compilation by jsass, in the child JVM. Field numbers are as in {@link SassCompilation}. libsass knows each
 * stylesheet by a number alone, because it mangles paths that are not ASCII.
 */
final class LibSassRun {

    private static final Pattern NUMBERED = Pattern.compile("biu-(\\d+)\\.scss");
    private static final Pattern MODULE_RULE =
            Pattern.compile("(?s)/\\*.*?\\*/|//[^\\n]*|\"[^\"\\n]*\"|'[^'\\n]*'|(@use|@forward)\\s*[\"']");

    private final LibSassMain build;
    private final List<String> urls = new ArrayList<>();
    private @Nullable Refusal refusal;

    /** A failure of biu's own, whose text libsass would bury in a Java stack trace. */
    private static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient @Nullable ProtoMessage span;

        Refusal(String message, @Nullable ProtoMessage span) {
            super(message);
            this.span = span;
        }
    }

    LibSassRun(LibSassMain build) {
        this.build = build;
    }

    ProtoMessage compile(ProtoMessage request) throws IOException {
        Options options = new Options();
        options.setOutputStyle(OutputStyle.EXPANDED);
        options.setPrecision(10);
        options.setSourceMapFile(URI.create("out.css.map"));
        options.setOmitSourceMapUrl(true);
        options.setSourceMapContents(request.number(12) != 0);
        options.getFunctionProviders().add(new Logging(this));
        options.getImporters().add(this::load);
        ProtoMessage input = request.message(2);
        try {
            Import entry = stylesheet(input.text(2), input.text(1), input.number(3));
            Output output = new Compiler()
                    .compileString(entry.getContents(), entry.getAbsoluteUri(), URI.create("out.css"), options);
            // The line of @charset stays, empty, since the source map counts it.
            String css = revealed(String.valueOf(output.getCss())).replaceFirst("^@charset \"UTF-8\";", "");
            return new ProtoMessage().with(2, new ProtoMessage().with(1, css).with(2, withUrls(output.getSourceMap())));
        } catch (Refusal e) {
            return failure(e, new ProtoMessage());
        } catch (CompilationException e) {
            String json = String.valueOf(e.getErrorJson());
            ProtoMessage span =
                    span(urlOf(String.valueOf(e.getErrorFile())), number(json, "line"), number(json, "column"));
            return failure(refusal == null ? new Refusal(revealed(e.getErrorText()), null) : refusal, span);
        }
    }

    private @Nullable List<Import> load(String url, Import importer) {
        if (url.matches("(?is)(https?:)?//.*|.*\\.css")) {
            return null;
        }
        try {
            ProtoMessage found = build.ask(
                    4,
                    new ProtoMessage()
                            .with(3, SassCompilation.PACKAGE_IMPORTER)
                            .with(4, revealed(url))
                            .with(5, true)
                            .with(6, urlOf(importer.getAbsoluteUri().toString())));
            ProtoMessage loaded = found.has(2) ? build.ask(5, new ProtoMessage().with(4, found.text(2))) : found;
            if (!loaded.has(2)) {
                throw new Refusal(loaded.has(3) ? loaded.text(3) : SassDiagnostics.NOT_FOUND, null);
            }
            return List.of(stylesheet(
                    found.text(2), loaded.message(2).text(1), loaded.message(2).number(2)));
        } catch (Refusal e) {
            refusal = e;
            throw e;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Import stylesheet(String url, String text, long syntax) {
        // libsass would copy these rules into the CSS, and lose what they load without a word.
        for (Matcher rule = MODULE_RULE.matcher(text); rule.find(); ) {
            if (rule.group(1) != null) {
                String before = text.substring(0, rule.start());
                throw new Refusal(
                        "libsass does not support " + rule.group(1) + ".\nRemove the sassEngine parameter to use the"
                                + " default engine, Dart Sass (sassEngine=dart).",
                        span(url, (before + ".").lines().count(), rule.start() - before.lastIndexOf('\n')));
            }
        }
        if (!urls.contains(url)) {
            urls.add(url);
        }
        URI name = URI.create("biu-" + urls.indexOf(url) + ".scss");
        int keepLines = Sass2ScssOptions.PRETTIFY1 | Sass2ScssOptions.KEEP_COMMENT;
        return new Import(name, name, syntax == 1 ? Compiler.sass2scss(hidden(text), keepLines) : hidden(text));
    }

    private String urlOf(String name) {
        Matcher number = NUMBERED.matcher(name);
        return urls.get(number.find() ? Integer.parseInt(number.group(1)) : 0);
    }

    /** The nulls among the sources are stylesheets that jsass wraps around each import. */
    private String withUrls(String map) {
        int start = map.indexOf('[', map.indexOf("\"sources\""));
        int end = map.indexOf(']', start);
        String sources = Pattern.compile("null|\"[^\"]*\"")
                .matcher(map.substring(start, end))
                .replaceAll(name -> Matcher.quoteReplacement('"' + urlOf(name.group()) + '"'));
        return map.substring(0, start) + sources + revealed(map.substring(end));
    }

    private static ProtoMessage failure(Refusal reason, ProtoMessage span) {
        return new ProtoMessage()
                .with(
                        3,
                        new ProtoMessage()
                                .with(1, String.valueOf(reason.getMessage()))
                                .with(2, reason.span == null ? span : reason.span));
    }

    private static ProtoMessage span(String url, long line, long column) {
        return new ProtoMessage()
                .with(4, url)
                .with(2, new ProtoMessage().with(2, line - 1).with(3, column - 1));
    }

    private static long number(String json, String name) {
        Matcher field = Pattern.compile("\"" + name + "\": (\\d{1,9}),").matcher(json);
        return field.find() ? Long.parseLong(field.group(1)) : 1;
    }

    /** JNI hands libsass a UTF-8 that cannot hold an emoji, so those travel as digits between two non-characters. */
    private static String hidden(String text) {
        return Pattern.compile("[\\x{10000}-\\x{10FFFF}]")
                .matcher(text)
                .replaceAll(character -> "\uFDD0" + character.group().codePointAt(0) + "\uFDD1");
    }

    private static String revealed(String text) {
        return Pattern.compile("\uFDD0(\\d{5,7})\uFDD1")
                .matcher(text)
                .replaceAll(digits -> Character.toString(Integer.parseInt(digits.group(1))));
    }

    /** Takes {@code @warn} and {@code @debug}. Public, since jsass calls it by reflection. */
    public static final class Logging {

        private final LibSassRun run;

        Logging(LibSassRun run) {
            this.run = run;
        }

        @WarnFunction
        public void warn(String message, Import file) {
            log(0, message, file);
        }

        @DebugFunction
        public void debug(SassValue value, Import file) {
            // jsass's numbers do not print themselves.
            String text = value instanceof SassNumber number
                    ? BigDecimal.valueOf(number.getValue()).stripTrailingZeros().toPlainString() + number.getUnit()
                    : value instanceof SassString string ? string.getValue() : String.valueOf(value);
            log(2, text, file);
        }

        private void log(int type, String message, Import file) {
            ProtoMessage span =
                    new ProtoMessage().with(4, run.urlOf(file.getAbsoluteUri().toString()));
            run.build.send(
                    3,
                    new ProtoMessage().with(2, type).with(3, revealed(message)).with(4, span));
        }
    }
}
