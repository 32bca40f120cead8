package dev.biu.bundle.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Options;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.io.Digests;
import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.CacheKey;
import dev.biu.source.text.Code;
import dev.biu.source.text.SourceMap;
import java.util.List;

/** Minifies one script or chunk. A large one is mostly a library that outlasts many edits, so its result is kept. */
public record ScriptMinifier(Options options, Toolchain tools) {

    private static final int LARGE = 1 << 16;

    /** A kept result comes without its warnings. */
    public Outcome minify(String script, List<String> flags) {
        byte[] bytes = script.getBytes(UTF_8);
        if (bytes.length < LARGE || !tools.flags().minifyJs()) {
            return tools.esbuild().transform(bytes, flags);
        }
        String key = "script " + CacheKey.ofEsbuild(options) + " " + Digests.sha256(bytes) + String.join("\0", flags);
        CacheFile.Reader in = tools.results().get(key).orElse(null);
        if (in != null) {
            return Outcome.of(read(in));
        }
        Outcome outcome = tools.esbuild().transform(bytes, flags);
        if (outcome.succeeded()) {
            tools.results().put(key, out -> write(outcome.code(), out));
        }
        return outcome;
    }

    private static Code read(CacheFile.Reader in) {
        String text = in.string();
        String map = in.string();
        return new Code(text, map.isEmpty() ? null : SourceMap.parse(map));
    }

    private static void write(Code code, CacheFile.Writer out) {
        SourceMap map = code.map();
        out.string(code.text());
        out.string(map == null ? "" : map.toJson());
    }
}
