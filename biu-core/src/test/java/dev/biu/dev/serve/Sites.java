package dev.biu.dev.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import dev.biu.output.OutputFile.Kind;
import dev.biu.output.Site;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sites made by hand, for the cases that are about the server alone. */
final class Sites {

    private Sites() {}

    static DevServer serve(Options options, OutputFile... files) {
        DevServer server = DevServer.open(options.with(Option.PORT, 0), (level, line) -> {});
        server.show(site(files));
        return server;
    }

    static Site site(OutputFile... files) {
        return new Site(Stream.of(files).collect(Collectors.toMap(OutputFile::path, Function.identity())), Map.of());
    }

    static OutputFile page(String path, String text) {
        return file(path, Kind.PAGE, text);
    }

    /** A hash is written as a hyphen and digits. */
    static OutputFile file(String path, Kind kind, String text) {
        return new OutputFile(path, kind + path.replaceAll("-\\d+", ""), kind, Content.of(text.getBytes(UTF_8)));
    }
}
