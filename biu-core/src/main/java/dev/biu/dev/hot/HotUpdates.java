package dev.biu.dev.hot;

import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.bundle.HotCompiler;
import dev.biu.bundle.HotSite;
import dev.biu.bundle.HotSite.Node;
import dev.biu.bundle.HotSite.Sheet;
import dev.biu.bundle.link.Ref;
import dev.biu.dev.serve.DevServer;
import dev.biu.dev.serve.Update;
import dev.biu.output.Site;
import dev.biu.pipeline.Build;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps open pages up to date in two ways. {@link #push} compiles just what an edit touched. {@link #show} takes a whole
 * build, and sends whatever it has that the pages still lack; so nothing depends on the first being complete.
 */
public final class HotUpdates implements DevServer.Source {
    /** More at once is no edit but a checkout, which a whole build does sooner. */
    private static final int MOST_FILES = 30;

    private final DevServer server;
    private final Backlog backlog;
    private final Host host;
    private @Nullable HotSite site;
    /** These two are as the pages have them. */
    private final Map<String, Node> modules = new HashMap<>();

    private final Map<String, Sheet> sheets = new HashMap<>();
    private final Map<Path, Set<String>> modulesByFile = new HashMap<>();
    /** Changed files that did not compile, and are tried again with the next edit. */
    private final Set<Path> unsent = new HashSet<>();

    private boolean hasFailed;
    private boolean hasPushed;

    public HotUpdates(DevServer server, Backlog backlog, Host host) {
        this.server = server;
        this.backlog = backlog;
        this.host = host;
    }

    /** Sends what can be sent of some changes, and tells whether that was all that the pages need. */
    public synchronized boolean push(Set<Path> changed) {
        if (site == null) {
            return false;
        }
        HotCompiler compiler = site.compiler();
        changed.forEach(file -> unsent.add(Layout.real(file)));
        if (unsent.size() > MOST_FILES || !server.pagesTakeUpdates()) {
            return false;
        }
        try {
            Set<Path> files = Set.copyOf(unsent);
            compiler.forget(files);
            Set<Path> edited =
                    files.stream().filter(file -> isEdit(file, compiler)).collect(Collectors.toSet());
            // An editor may write a file beside the one that it saves. Should one matter, the deferred build finds out.
            boolean isAll = files.stream().allMatch(file -> edited.contains(file) || !Files.exists(file));
            Optional<Boolean> keepsImports = pushScripts(edited, compiler);
            if (keepsImports.isEmpty() || !pushStyles(edited, compiler)) {
                return false;
            }
            unsent.clear();
            return isAll && keepsImports.get() && !hasFailed && !edited.isEmpty();
        } catch (RuntimeException e) {
            // The engines may be restarting. A fault that lasts shows in the whole build.
            host.log(Level.DEBUG, "No hot update: " + e);
            return false;
        }
    }

    /** Call this before a build reads anything. */
    public synchronized void buildStarts() {
        hasPushed = false;
    }

    /** Shows a build, unless it would take the pages back to before an edit that was pushed while it ran. */
    public synchronized boolean show(Build build, Optional<HotSite> known) {
        if (hasPushed && backlog.isPending()) {
            return false;
        }
        Site files = build.site().orElse(null);
        hasFailed = files == null;
        if (files == null) {
            server.showErrors(build.errors());
            return true;
        }
        HotSite next = known.orElse(null);
        server.show(
                files,
                next == null ? "" : BuildChanges.graph(next),
                site == null || next == null
                        ? Optional.empty()
                        : Optional.of(new BuildChanges(site, modules, sheets, next).update()));
        site = next;
        modules.clear();
        sheets.clear();
        modulesByFile.clear();
        if (next != null) {
            next.modules().forEach(this::remember);
            sheets.putAll(next.sheets());
        }
        // A file that changed while the build ran may be in it as it was before.
        unsent.clear();
        unsent.addAll(backlog.paths().stream().map(Layout::real).toList());
        return true;
    }

    @Override
    public void catchUp() throws InterruptedException {
        backlog.catchUp();
    }

    @Override
    public synchronized Optional<Object> module(String id, boolean withStyles) {
        // A page may only ask for what the project imports.
        if (site == null
                || !(modules.containsKey(id)
                        || modules.values().stream()
                                .anyMatch(node -> node.imports().containsValue(id)))) {
            return Optional.empty();
        }
        HotCompiler compiler = site.compiler();
        HotCompiler.Script script = compiler.script(id, importsOf(id)).orElse(null);
        if (script == null) {
            return Optional.empty();
        }
        if (!modules.containsKey(id)) {
            remember(id, script.node());
        }
        Map<String, Object> description = describe(script);
        server.offer(script.files());
        Optional<Ref> sheet = withStyles ? compiler.sheetOf(id) : Optional.empty();
        if (sheet.isPresent()) {
            HotCompiler.Style style = compiler.style(sheet.get()).orElse(null);
            if (style == null) {
                return Optional.empty();
            }
            server.offer(style.files());
            sheets.putIfAbsent(style.identity(), style.sheet());
            description.put("sheet", server.urlOf(style.sheet().path()));
            description.put(
                    "heldBy",
                    sheets.values().stream()
                            .filter(other -> other.imported().contains(id))
                            .map(Sheet::path)
                            .toList());
        }
        return Optional.of(description);
    }

    private boolean isEdit(Path file, HotCompiler compiler) {
        boolean isKnown = modulesByFile.containsKey(file)
                || (FileTypes.isStyle(SitePaths.extension(file))
                        && sheets.values().stream()
                                .anyMatch(sheet -> sheet.inputs().contains(file)));
        return isKnown && compiler.readsFromDisk(file);
    }

    /** Tells whether the modules import what they did. Returns nothing, and sends nothing, if one does not compile. */
    private Optional<Boolean> pushScripts(Set<Path> edited, HotCompiler compiler) {
        Map<String, HotCompiler.Script> changed = new TreeMap<>();
        for (Path file : edited) {
            for (String id : modulesByFile.getOrDefault(file, Set.of())) {
                HotCompiler.Script script = compiler.script(id, importsOf(id)).orElse(null);
                if (script == null) {
                    return Optional.empty();
                }
                if (!script.node().equals(modules.get(id))) {
                    changed.put(id, script);
                }
            }
        }
        boolean keepsImports = true;
        Map<String, Object> described = new TreeMap<>();
        for (Map.Entry<String, HotCompiler.Script> entry : changed.entrySet()) {
            HotCompiler.Script script = entry.getValue();
            keepsImports &= script.node()
                    .imports()
                    .values()
                    .containsAll(importsOf(entry.getKey()).values());
            remember(entry.getKey(), script.node());
            server.offer(script.files());
            described.put(entry.getKey(), describe(script));
        }
        send(new Update(described, Map.of()));
        return Optional.of(keepsImports);
    }

    private boolean pushStyles(Set<Path> edited, HotCompiler compiler) {
        Map<String, List<String>> swaps = new TreeMap<>();
        boolean compiles = true;
        for (Sheet old : List.copyOf(sheets.values())) {
            if (edited.stream().anyMatch(old.inputs()::contains)) {
                HotCompiler.Style style = compiler.style(old.ref()).orElse(null);
                compiles &= style != null;
                if (style != null && !style.sheet().rules().equals(old.rules())) {
                    sheets.put(style.identity(), style.sheet());
                    server.offer(style.files());
                    swaps.put(old.path(), List.of(style.sheet().path()));
                }
            }
        }
        send(new Update(Map.of(), swaps));
        return compiles;
    }

    private void send(Update update) {
        if (!update.isEmpty()) {
            hasPushed = true;
            server.push(update);
        }
    }

    private Map<String, Object> describe(HotCompiler.Script script) {
        return new HashMap<>(Map.of(
                "version", script.node().version(),
                "url", server.urlOf(script.path()) + "?v=" + script.node().version(),
                "imports", script.node().imports(),
                "named", script.source().named(),
                "bare", script.source().bare()));
    }

    private Map<String, String> importsOf(String id) {
        Node node = modules.get(id);
        return node == null ? Map.of() : node.imports();
    }

    private void remember(String id, Node node) {
        modules.put(id, node);
        modulesByFile.computeIfAbsent(node.file(), file -> new TreeSet<>()).add(id);
    }
}
