package dev.biu.dev.watch;

import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import dev.biu.source.Layout;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * Follows the source, static, template and served folders by events, and every other file that a build read by polling.
 * Changes gather from the moment it is created, so none is lost during a build. One thread calls {@link #next}, and one
 * {@link #follow}.
 */
public final class Watcher implements AutoCloseable {

    /** Long enough for the several writes of one save, short enough not to be felt. */
    private static final Duration QUIET = Duration.ofMillis(5);

    /** For an editor that empties or moves a file before it writes the new text. */
    private static final Duration QUIET_IN_MID_SAVE = Duration.ofMillis(60);

    private static final Duration TICK = Duration.ofMillis(40);
    private static final Path PACKAGES = Path.of("node_modules");

    private final Changes changes = new Changes();
    private final PolledFiles projectFiles = new PolledFiles(TICK, changes::add);
    private final PolledFiles packageFiles = new PolledFiles(Duration.ofMillis(300), changes::add);
    private final AtomicBoolean foldersRenewed = new AtomicBoolean();
    private final List<Path> outputs = new ArrayList<>();
    private final List<WatchedFolder> folders;
    private final Thread poller = new Thread(this::poll, "biu-file-polling");
    private volatile Set<Path> inputs = Set.of();

    public Watcher(Options options, Host host) {
        List<TemplateDirectory> templates = options.get(Option.TEMPLATE_DIRECTORIES);
        outputs.add(options.get(Option.OUTPUT_DIRECTORY));
        outputs.add(Layout.of(options).work());
        templates.forEach(folder -> outputs.add(folder.output()));
        List<Path> roots =
                new ArrayList<>(List.of(options.get(Option.SOURCE_DIRECTORY), options.get(Option.STATIC_DIRECTORY)));
        templates.forEach(folder -> roots.add(folder.source()));
        InPlace application = options.get(Option.IN_PLACE);
        Stream.concat(application.folders().stream(), application.neighbours().folders().stream())
                .forEach(folder -> {
                    roots.add(folder.source());
                    outputs.add(folder.output());
                });
        roots.addAll(application.neighbours().templates());
        List<Path> generated = Stream.concat(outputs.stream(), Stream.of(options.get(Option.BUILD_DIRECTORY)))
                .toList();
        folders = roots.stream()
                .distinct()
                .map(root -> new WatchedFolder(root, generated, changes::add, host))
                .toList();
        poller.setDaemon(true);
        poller.start();
    }

    /** Waits for changes, or for {@link #wake}, and returns the changed paths. */
    public Set<Path> next() throws InterruptedException {
        changes.awaitAny();
        Set<Path> changed = changes.takeAfter(QUIET);
        if (changed.stream()
                .anyMatch(path -> inputs.contains(path) && path.toFile().length() == 0)) {
            changed.addAll(changes.takeAfter(QUIET_IN_MID_SAVE));
        }
        return changed;
    }

    /** Makes {@link #next} return, now or when it is next called. */
    public void wake() {
        changes.wake();
    }

    /** Follows what a build read, or looked for, in place of what the one before did. */
    public void follow(Set<Path> read, Instant buildStart) {
        if (!foldersRenewed.getAndSet(false) && read.equals(inputs)) {
            return;
        }
        inputs = Set.copyOf(read);
        Set<Path> inProject = new HashSet<>();
        Set<Path> inPackages = new HashSet<>();
        for (Path input : inputs) {
            if (outputs.stream().anyMatch(input::startsWith)) {
                continue;
            }
            if (isInPackage(input)) {
                inPackages.add(input);
            } else if (!isReported(input)) {
                inProject.add(input);
                inProject.addAll(unreportedFoldersAbove(input));
            }
        }
        projectFiles.follow(inProject, buildStart);
        packageFiles.follow(inPackages, buildStart);
    }

    @Override
    public void close() {
        poller.interrupt();
        synchronized (folders) {
            folders.forEach(WatchedFolder::close);
        }
    }

    /** Behind a link, or where the system gives no events, a folder's own stamp tells of new files. */
    private List<Path> unreportedFoldersAbove(Path input) {
        List<Path> above = new ArrayList<>();
        for (Path folder = input.getParent(); folder != null; folder = folder.getParent()) {
            if (folders.stream().map(WatchedFolder::root).noneMatch(folder::startsWith) || isReported(folder)) {
                break;
            }
            above.add(folder);
        }
        return above;
    }

    private boolean isReported(Path path) {
        Path real = Layout.real(path);
        return folders.stream().anyMatch(folder -> folder.reports(real));
    }

    public static boolean isInPackage(Path path) {
        for (Path name : path) {
            if (name.equals(PACKAGES)) {
                return true;
            }
        }
        return false;
    }

    private void poll() {
        try {
            while (true) {
                Thread.sleep(TICK.toMillis());
                renewFolders();
                projectFiles.pollIfDue();
                packageFiles.pollIfDue();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void renewFolders() {
        synchronized (folders) {
            for (WatchedFolder folder : folders) {
                if (!poller.isInterrupted() && folder.renew()) {
                    foldersRenewed.set(true);
                    changes.add(folder.root());
                }
            }
        }
    }
}
