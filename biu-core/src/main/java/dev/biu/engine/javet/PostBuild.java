package dev.biu.engine.javet;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Location;
import dev.biu.api.Options;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Runs the script that the parameter {@code postBuild} names. */
public final class PostBuild {

    private PostBuild() {}

    public static boolean isShellScript(Path script) {
        return script.toString().matches("(?is).*\\.(ba)?sh");
    }

    /**
     * Runs a script in the project's folder, and returns the files that it is made of.
     *
     * @throws BiuException when it fails
     */
    public static Set<Path> run(Path script, Path outputDirectory, NodeRuntime node, Options options, Host host) {
        String name = script.toString();
        if (isShellScript(script)) {
            new ShellScript(script, options.projectDirectory(), host).run(outputDirectory);
            return Set.of(script);
        }
        if (!name.matches("(?is).*\\.([cm]?[jt]s|[jt]sx)")) {
            throw new BiuException(Diagnostic.error("The parameter postBuild names a file that biu cannot run.")
                    .at(Location.of(script))
                    .withRemedy("Allowed: a .sh, .js or .ts script."));
        }
        NodeRuntime.UserModule module = node.compile(script);
        node.call(new NodeCall(
                "/dev/biu/engine/javet/post-build.js",
                "run",
                List.of(outputDirectory.toString()),
                "The post-build script",
                script,
                (question, arguments) -> module.toJson()));
        return module.compiled().inputs();
    }
}
