package dev.biu.dev.serve;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.dev.http.Request;
import dev.biu.dev.http.Response;
import dev.biu.dev.http.UrlPaths;
import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import dev.biu.source.MediaTypes;
import dev.biu.source.PublicPath;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the output that a URL means. A request's path is only ever a key into the site, never a file's name. */
final class Routes {

    private static final Pattern NOT_A_ROUTE = Pattern.compile("(^|/)\\.\\.?(/|$)|[\\\\\\x00]");

    private final String mount;
    private final String decodedMount;
    private final Path outputDirectory;
    private final Charset encoding;

    Routes(Options options) {
        PublicPath publicPath = PublicPath.of(options);
        String folder = publicPath.isFromRoot() ? publicPath.prefix() : "/";
        // It may be written with escapes or without.
        decodedMount = UrlPaths.decode(UrlPaths.encode(folder).replace("%25", "%"));
        mount = UrlPaths.encode(decodedMount);
        outputDirectory = options.get(Option.OUTPUT_DIRECTORY);
        encoding = options.get(Option.ENCODING);
    }

    /** The path at which the site starts, with a slash at each end. */
    String mount() {
        return mount;
    }

    boolean namesOutput(Request request, Snapshot snapshot) {
        return belowMount(request.path()).flatMap(snapshot::find).isPresent();
    }

    Response answer(Request request, Snapshot snapshot) {
        String tag = ReloadClient.tag(snapshot.build(), request);
        if (snapshot.site().isEmpty()) {
            return ReloadClient.notice(503, tag, "The build failed", "This page loads once the errors are mended.");
        }
        String path = request.path();
        if (!mount.equals("/") && (path.equals("/") || decodedMount.equals(path + "/"))) {
            return Response.redirect(mount + request.query());
        }
        Optional<String> name = belowMount(path);
        Optional<OutputFile> file = name.flatMap(found -> fileFor(found, snapshot));
        if (file.isEmpty()) {
            return name.flatMap(found -> askedFromDeepRoute(request, found, snapshot))
                    .map(found -> Response.redirect(mount + UrlPaths.encode(found.path()) + request.query()))
                    .orElseGet(() -> ReloadClient.notice(
                            404, tag, "Not found", "The build made no " + path + ". The site starts at " + mount));
        }
        if (request.isNavigation() && file.get().path().startsWith(name.orElseThrow() + "/")) {
            // The relative links of about/index.html mean what they should only at about/.
            return Response.redirect(mount + UrlPaths.encode(name.orElseThrow()) + "/" + request.query());
        }
        try {
            return send(request, name.orElseThrow(), file.get(), snapshot);
        } catch (IOException e) {
            return ReloadClient.notice(503, tag, "This file is changing", "It is served again after the next build.")
                    .with("Retry-After", "1");
        }
    }

    /** Answers with a file that is no page, and not part of the current site. */
    Response answer(Request request, OutputFile file) {
        String type = MediaTypes.of(file.path());
        try {
            return FileResponse.of(
                    request, file.content(), outputDirectory.resolve(file.path()), type + charsetOf(file, type));
        } catch (IOException e) {
            return Response.empty(404);
        }
    }

    private Optional<String> belowMount(String path) {
        return path.startsWith(decodedMount) ? Optional.of(path.substring(decodedMount.length())) : Optional.empty();
    }

    private static Optional<OutputFile> fileFor(String name, Snapshot snapshot) {
        if (NOT_A_ROUTE.matcher(name).find()) {
            return Optional.empty();
        }
        String bare = name.endsWith("/") ? name.substring(0, name.length() - 1) : name;
        List<String> beside = List.of(bare + ".html", bare + ".htm");
        List<String> inside = List.of(bare + "/index.html", bare + "/index.htm");
        List<String> fallback = SitePaths.fileName(name).contains(".") ? List.of() : List.of("index.html", "index.htm");
        return Stream.of(List.of(name), name.endsWith("/") ? inside : beside, beside, inside, fallback)
                .flatMap(List::stream)
                .flatMap(candidate -> snapshot.find(candidate).stream())
                .findFirst();
    }

    /** A script on a page that stands in for a deep route asks for "img/" + name below that route. */
    private Optional<OutputFile> askedFromDeepRoute(Request request, String name, Snapshot snapshot) {
        String referrer = request.headers().get("Referer").replaceAll("^\\w+://[^/]*|\\?.*", "");
        return belowMount(UrlPaths.decode(referrer))
                .filter(route -> name.startsWith(SitePaths.directory(route)))
                .flatMap(route -> fileFor(route, snapshot)
                        .map(page -> SitePaths.directory(page.path())
                                + name.substring(SitePaths.directory(route).length())))
                .flatMap(snapshot::find)
                .filter(file -> file.kind() != OutputFile.Kind.PAGE);
    }

    private Response send(Request request, String name, OutputFile file, Snapshot snapshot) throws IOException {
        Path copy = outputDirectory.resolve(file.path());
        String type = file.kind() == OutputFile.Kind.PAGE && !file.path().endsWith(".xhtml")
                ? "text/html"
                : MediaTypes.of(file.path());
        if (!type.equals("text/html")) {
            return FileResponse.of(request, file.content(), copy, type + charsetOf(file, type));
        }
        PageText page;
        try (InputStream in = FileResponse.open(file.content(), copy)) {
            page = PageText.of(in.readAllBytes());
        }
        if (!SitePaths.directory(name).equals(SitePaths.directory(file.path()))) {
            page = page.withText(DeepRoutes.anchorUrls(page.text(), file.path(), snapshot.files(), mount));
        }
        if (request.isNavigation() || page.isDocument()) {
            page = page.withFirstInHead(ReloadClient.tag(snapshot.build(), request));
        }
        return FileResponse.of(request, Content.of(page.bytes()), copy, type + "; charset=" + page.charset(encoding));
    }

    private String charsetOf(OutputFile file, String type) {
        if (file.kind() == OutputFile.Kind.SCRIPT || file.kind() == OutputFile.Kind.STYLESHEET) {
            return "; charset=utf-8";
        }
        // A copied script or stylesheet declares its encoding, or has that of its page.
        boolean plain = type.startsWith("text/") && !type.equals("text/css") && !type.equals("text/javascript");
        return plain ? "; charset=" + encoding.name().toLowerCase(Locale.ROOT) : "";
    }
}
