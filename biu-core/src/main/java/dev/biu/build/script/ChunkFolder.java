package dev.biu.build.script;

import dev.biu.build.bundling.Toolchain;
import dev.biu.build.script.split.SplitPlan.Root;
import dev.biu.build.script.split.SplitPlan.Unit;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.text.Code;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * esbuild makes a chunk of whatever two roots of a unit have in common. Where no page runs both, a copy in each is what
 * the splitting rules ask for, so such a chunk is bundled back into its importers.
 *
 * @param roots by the name of their output
 */
record ChunkFolder(Layout layout, Toolchain tools, Unit unit, Outcome outcome, Map<String, Root> roots) {

    /** Returns new code for the outputs that change. */
    Map<String, Code> fold(Diagnostics diagnostics) {
        Map<String, Set<String>> importers = new HashMap<>();
        outcome.metafile().outputs().forEach((name, output) -> {
            for (Metafile.Import edge : output.imports()) {
                if (!output.entryPoint().isEmpty() && !edge.external() && !edge.isLazy()) {
                    importers
                            .computeIfAbsent(edge.path(), chunk -> new HashSet<>())
                            .add(name);
                }
            }
        });
        importers.values().removeIf(this::mustShare);
        Map<String, String> entries = new HashMap<>();
        importers.values().forEach(names -> names.forEach(name -> entries.put(SitePaths.withoutExtension(name), name)));
        if (entries.isEmpty()) {
            return Map.of();
        }
        List<String> flags = new ArrayList<>(tools.flags().script());
        flags.addAll(
                tools.flags().minifyJs()
                        ? List.of("--bundle", "--format=esm", "--minify")
                        : List.of("--bundle", "--format=esm"));
        Job job = new Job(entries, flags, List.of("."), List.of("."), List.of());
        Outcome folded = tools.esbuild().build(job, new Folding(importers.keySet()), diagnostics);
        // Chunks that stay are as correct, and only cost a request.
        return folded.outputs();
    }

    private boolean mustShare(Set<String> importers) {
        List<String> ids = importers.stream()
                .map(roots::get)
                .filter(Objects::nonNull)
                .map(Root::id)
                .toList();
        return ids.size() < importers.size()
                || unit.together().stream()
                        .anyMatch(page -> ids.stream().filter(page::contains).count() > 1);
    }

    private final class Folding implements Plugin {
        private final Set<String> needless;

        Folding(Set<String> needless) {
            this.needless = needless;
        }

        @Override
        public Optional<Resolution> resolve(Import request, Resolver resolver) {
            String name = SitePaths.fileName(request.path());
            boolean folds = request.kind().equals("entry-point") || needless.contains(name);
            return Optional.of(
                    folds ? Resolution.file(layout.project().resolve(name)) : Resolution.external(request.path()));
        }

        @Override
        public Optional<Source> load(Module module) {
            Code code = outcome.output(SitePaths.fileName(Path.of(module.path())));
            return Optional.of(new Source(code.withInlineMap(), "js", layout.project()));
        }
    }
}
