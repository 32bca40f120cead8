package dev.biu.frontend;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.FrontEnd;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.UserCache;
import dev.biu.packages.manager.LoggedProcess;
import dev.biu.packages.manager.PackageManager;
import dev.biu.source.Layout;
import dev.biu.source.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A front end's folder, with what it takes to run its scripts. */
final class FrontEndProject {
    private final Options options;
    private final Host host;
    private final Layout layout;
    private final Path folder;
    private final Workers workers;
    private final PackageManager manager;
    private final Path root;
    private final List<Path> packaged = new ArrayList<>();
    private final Set<Path> foreign = new HashSet<>();

    FrontEndProject(Options options, Host host, Layout layout, Path folder, Workers workers) {
        this.options = options;
        this.host = host;
        this.layout = layout;
        this.folder = Layout.real(folder);
        this.workers = workers;
        this.manager = PackageManager.of(options, host, this.folder);
        Path top = Layout.real(options.get(Option.ROOT_DIRECTORY));
        Path installed = Layout.real(manager.root());
        this.root = top.startsWith(installed) ? installed : top;
        packaged.add(layout.output());
        options.get(Option.PACKAGED_DIRECTORIES).forEach(each -> packaged.add(Layout.real(each)));
        // Whatever holds the front end's sources is not made by its build.
        packaged.removeIf(each -> layout.project().startsWith(each) || this.folder.equals(each));
        foreign.addAll(List.of(layout.work(), Layout.real(UserCache.directory(options, host))));
        Optional.ofNullable(host.environment().get("BIU_BUILD_CACHE"))
                .filter(name -> !name.isBlank())
                .ifPresent(name -> foreign.add(Layout.real(Path.of(name).toAbsolutePath())));
    }

    Options options() {
        return options;
    }

    Host host() {
        return host;
    }

    Layout layout() {
        return layout;
    }

    Path folder() {
        return folder;
    }

    Workers workers() {
        return workers;
    }

    PackageManager manager() {
        return manager;
    }

    /** Returns the top of the project, or of the workspace that holds it. */
    Path root() {
        return root;
    }

    List<Path> packaged() {
        return packaged;
    }

    boolean isPackaged(Path path) {
        return packaged.stream().anyMatch(path::startsWith);
    }

    /** Returns a new look at the files. */
    FileTrees files() {
        return new FileTrees(
                layout, FrontEnd.declares(folder, root, "@tailwindcss/(?:vite|postcss|cli)|unocss"), foreign);
    }

    /** Tells the files of biu, of the system and of the moment, which are no inputs. */
    boolean isForeign(Path path) {
        Path temporary = Layout.real(Path.of(System.getProperty("java.io.tmpdir")));
        boolean isNear = path.startsWith(root) || root.startsWith(Objects.requireNonNullElse(path.getParent(), path));
        return foreign.stream().anyMatch(path::startsWith)
                || (path.startsWith(temporary) && !sharesTemporaryFolder(path, temporary))
                || (!isNear && Stream.of("/proc", "/sys", "/dev").anyMatch(path::startsWith));
    }

    /** A project may itself lie among the temporary files, beside the caches of its tools. */
    private boolean sharesTemporaryFolder(Path path, Path temporary) {
        int depth = temporary.getNameCount();
        return root.startsWith(temporary)
                && (root.equals(temporary) || path.startsWith(temporary.resolve(root.getName(depth))));
    }

    /** @throws BiuException if the script fails */
    void execute(Script script, ProcessBuilder command) {
        host.log(Level.INFO, "Running \"" + script + "\" with " + manager.describe());
        LoggedProcess.Exit exit = LoggedProcess.run(command, host);
        if (exit.code() != 0) {
            throw new BiuException(
                    Diagnostic.error("The script \"" + script + "\" failed with exit code " + exit.code() + ".")
                            .at(Location.of(folder.resolve("package.json")))
                            .withRemedy("Its output is above."));
        }
    }
}
