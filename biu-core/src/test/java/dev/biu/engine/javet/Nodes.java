package dev.biu.engine.javet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.engine.Engines;
import dev.biu.engine.Workspace;
import dev.biu.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A real Node.js whose modules the esbuild command compiles, so that it can be tested without a pipeline. */
public final class Nodes {

    private Nodes() {}

    public static NodeRuntime create(Workspace site) {
        Engines engines = new Engines(site.options(), site);
        return new NodeRuntime(site.options(), site, engines, entry -> {
            try {
                return bundle(engines.esbuild(), entry, site.root.resolveSibling("module.js"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static ModuleCompiler.Compiled bundle(Path esbuild, Path entry, Path out) throws IOException {
        Process process = new ProcessBuilder(
                        esbuild.toString(),
                        entry.toString(),
                        "--bundle",
                        "--platform=node",
                        "--sourcemap",
                        "--outfile=" + out)
                .redirectErrorStream(true)
                .start();
        String errors = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new BiuException(Diagnostic.error(errors));
        }
        Map<String, Object> map = Json.object(Json.parse(Files.readString(Path.of(out + ".map"))));
        List<Path> sources = Json.array(map.get("sources")).stream()
                .map(source -> out.resolveSibling(source.toString().replace("%20", " "))
                        .normalize())
                .toList();
        map.put("sources", sources.stream().map(Path::toString).toList());
        return new ModuleCompiler.Compiled(Files.readString(out), false, Json.write(map, ""), Set.copyOf(sources));
    }
}
