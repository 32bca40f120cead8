package dev.biu.bundle.page;

import dev.biu.api.GeneratedPage;
import dev.biu.source.FileTypes;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.syntax.html.Decoded;
import dev.biu.syntax.html.Token;
import dev.biu.syntax.html.Tokenizer;
import java.util.List;
import java.util.Objects;

/** Writes the tags of a generated page into its template. From there on it is a page like any other. */
final class PageGenerator {

    static final String EMPTY_PAGE = """
            <!doctype html>
            <html>
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            </head>
            <body>
            </body>
            </html>
            """;

    private PageGenerator() {}

    /** @param directory the site folder of the template */
    static String inject(GeneratedPage page, String template, String directory) {
        StringBuilder head = new StringBuilder();
        StringBuilder body = new StringBuilder();
        if (page.favicon() != null) {
            head.append("<link rel=\"icon\" href=\"")
                    .append(url(page.favicon(), directory))
                    .append("\">\n");
        }
        for (GeneratedPage.Chunk chunk : page.chunks()) {
            String url = chunk.external() == null
                    ? url(Objects.requireNonNull(chunk.source()), directory)
                    : Decoded.escape(chunk.external());
            String path = Objects.requireNonNullElse(chunk.source(), url).split("[?#]", 2)[0];
            if (FileTypes.isStyle(SitePaths.extension(path))
                    || "stylesheet".equals(chunk.attributes().get("rel"))) {
                String rel = chunk.attributes().containsKey("rel") ? "" : " rel=\"stylesheet\"";
                head.append("<link" + rel + " href=\"" + url + '"' + attributes(chunk) + ">\n");
            } else {
                body.append("<script src=\"" + url + '"' + attributes(chunk) + "></script>\n");
            }
        }
        List<Token> tokens = Tokenizer.page(template);
        int bodyEnd = tokens.stream()
                .filter(token -> token.kind() == Token.Kind.END && token.name().equals("body"))
                .mapToInt(Token::start)
                .findFirst()
                .orElse(template.length());
        return Edited.apply(
                template,
                List.of(
                        Edit.insert(Page.headEnd(tokens).orElse(bodyEnd), head.toString()),
                        Edit.insert(bodyEnd, body.toString())));
    }

    private static String url(String source, String directory) {
        return Url.encode(SitePaths.relative(directory, SitePaths.resolve("", source)));
    }

    private static String attributes(GeneratedPage.Chunk chunk) {
        StringBuilder text = new StringBuilder(chunk.inline() ? " " + Include.OPT_IN : "");
        chunk.attributes()
                .forEach((name, value) -> text.append(' ')
                        .append(name.replaceAll("[\\s\"'<>/=]", "_"))
                        .append(value.isEmpty() ? "" : "=\"" + Decoded.escape(value) + '"'));
        return text.toString();
    }
}
