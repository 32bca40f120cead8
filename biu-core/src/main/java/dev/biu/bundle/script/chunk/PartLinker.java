package dev.biu.bundle.script.chunk;

import dev.biu.bundle.link.Cycles;
import dev.biu.bundle.script.chunk.Part.Binding;
import dev.biu.bundle.script.chunk.Part.Kind;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.syntax.js.Tokens;
import dev.biu.syntax.js.TopLevelAwait;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Works out what each part uses, what must run before it, and whether its own place in the order matters. */
final class PartLinker {
    private static final BitSet NONE = new BitSet();

    private final BundleParts parts;
    private final Tokens tokens;
    private final Metafile metafile;
    private final SideEffectFlags flags;

    /** By a module's id, the parts of the modules that its static imports lead to, itself included. */
    private final Map<String, BitSet> reach = new HashMap<>();

    /** The same, without going through files that are only loaded for what is used of them. */
    private final Map<String, BitSet> sureReach = new HashMap<>();

    PartLinker(BundleParts parts, Metafile metafile, SideEffectFlags flags) {
        this.parts = parts;
        this.tokens = parts.tokens;
        this.metafile = metafile;
        this.flags = flags;
    }

    void link() {
        metafile.inputs().keySet().stream().filter(id -> !flags.isFree(id)).forEach(parts::module);
        Map<String, List<String>> imports = new HashMap<>();
        metafile.inputs().keySet().forEach(id -> imports.put(id, importsOf(id)));
        reach.putAll(reachBy(imports));
        imports.replaceAll(
                (id, all) -> all.stream().filter(other -> !isOnDemand(other)).toList());
        sureReach.putAll(reachBy(imports));
        List<Part> files = parts.all.stream()
                .filter(part -> part.kind == Kind.MODULE || part.kind == Kind.WRAPPED)
                .toList();
        files.forEach(part -> part.statements.forEach(statement -> read(part, statement)));
        files.forEach(part -> part.awaits =
                part.kind == Kind.MODULE && part.statements.stream().anyMatch(this::awaits));
        keepUsedNamespaces(files);
        files.forEach(this::addImports);
        PackageCycles.keepBundleOrder(parts.all, part -> part.kind == Kind.MODULE && flags.isFree(part.module));
        for (Part part : parts.all) {
            // Packages that say so are taken at their word, as by every bundler.
            part.ordered &= !flags.isFree(part.module) || part.kind == Kind.EXTERNAL;
        }
        files.stream()
                .filter(part -> part.kind == Kind.MODULE && !flags.isFree(part.module))
                .forEach(part -> part.ordered |= runsCode(part));
    }

    private List<String> importsOf(String id) {
        return metafile.importsOf(id).stream()
                .filter(edge -> !edge.external() && !EntryHolder.is(edge.path()))
                .map(Metafile.Import::path)
                .toList();
    }

    private Map<String, BitSet> reachBy(Map<String, List<String>> byImporter) {
        Function<String, Collection<String>> imports = id -> byImporter.getOrDefault(id, List.of());
        Map<String, BitSet> byId = new HashMap<>();
        for (List<String> cycle : Cycles.leavesFirst(metafile.inputs().keySet(), imports)) {
            BitSet reached = new BitSet();
            for (String id : cycle) {
                parts.existing(id).ifPresent(part -> reached.set(part.index));
                imports.apply(id).forEach(other -> reached.or(byId.getOrDefault(other, reached)));
            }
            cycle.forEach(id -> byId.put(id, reached));
        }
        return byId;
    }

    private boolean reaches(Map<String, BitSet> by, String id, Binding binding) {
        return binding.owner() == null
                || by.getOrDefault(id, NONE)
                        .get(parts.module(binding.statement().module()).index);
    }

    private void read(Part part, Statement statement) {
        // A word that only looks like a name from a file that this one cannot reach is none.
        parts.references(statement.first(), statement.end(), binding -> {
            if (Statement.isImplied(binding.statement().module())
                    || Statement.isImplied(part.module)
                    || reaches(reach, part.module, binding)) {
                part.uses.add(binding);
            }
        });
        for (int i = tokens.nextNotable(statement.first());
                i >= 0 && i < statement.end();
                i = tokens.nextNotable(i + 1)) {
            if (LazyImportMarks.isAt(tokens, i)) {
                parts.edited.set(i);
                LazyImportMarks.targetAt(tokens, i).ifPresent(part.lazyImports::add);
            }
        }
    }

    private boolean awaits(Statement statement) {
        return TopLevelAwait.occursIn(tokens, statement.first(), statement.end());
    }

    /** An entry's namespace object was only asked for to learn its exports. */
    private void keepUsedNamespaces(List<Part> files) {
        Set<Part> kept = new HashSet<>();
        Deque<Part> pending = new ArrayDeque<>(files);
        while (!pending.isEmpty()) {
            for (Binding binding : List.copyOf(pending.remove().uses)) {
                Part owner = binding.owner();
                if (owner != null && owner.early.contains(binding.statement()) && kept.add(owner)) {
                    owner.early.forEach(statement -> read(owner, statement));
                    pending.add(owner);
                }
            }
        }
        files.stream().filter(part -> !kept.contains(part)).forEach(part -> part.early.clear());
    }

    /** A file without side effects is only needed for what is used of it, even through a file that lists a thousand. */
    private void addImports(Part part) {
        List<Binding> used = part.uses.stream()
                .filter(binding -> binding.owner() != null && binding.owner() != part)
                .sorted(Comparator.comparingInt(binding -> binding.statement().first()))
                .toList();
        List<Binding> wrapped = used.stream()
                .filter(binding -> binding.owner() != null && binding.owner().kind == Kind.WRAPPED)
                .toList();
        for (Metafile.Import edge : metafile.importsOf(part.module)) {
            String id = edge.path();
            parts.importStatements(part.module).stream()
                    .filter(other -> other.module.equals(id))
                    .forEach(part.imports::add);
            if (edge.external() || EntryHolder.is(id) || part.kind == Kind.WRAPPED) {
                continue;
            }
            if (!isOnDemand(id)) {
                part.imports.add(parts.module(id));
            }
            wrapped.stream()
                    .filter(binding -> reaches(reach, id, binding))
                    .forEach(binding -> callFor(part, binding).ifPresent(part.imports::add));
            if (isOnDemand(id)) {
                // The file itself comes first, so that a cycle is entered where a browser would enter it.
                Part named = parts.existing(id).orElse(null);
                used.stream()
                        .filter(binding -> reaches(reach, id, binding))
                        .sorted(Comparator.comparing(binding -> binding.owner() != named))
                        .forEach(binding -> part.imports.add(binding.owner()));
            }
        }
        part.imports.addAll(parts.importStatements(part.module));
        used.stream()
                .filter(binding -> part.kind == Kind.WRAPPED || !reaches(sureReach, part.module, binding))
                .forEach(binding -> part.imports.add(binding.owner()));
        part.imports.remove(part);
    }

    /**
     * A wrapped module's names have no value until it is run. Where they come through a file that only passes them on,
     * esbuild puts the call into that file, which may be left out, or makes no call at all.
     */
    private Optional<Part> callFor(Part user, Binding binding) {
        return Optional.ofNullable(binding.owner())
                .flatMap(parts::wrapperOf)
                .filter(wrapper -> !user.uses.contains(wrapper))
                .map(parts::callOf);
    }

    private boolean isOnDemand(String id) {
        return parts.existing(id)
                .map(part -> part.kind == Kind.WRAPPED || flags.isFree(id))
                .orElse(true);
    }

    /** Tells whether a part may change or read anything as it runs, whatever its package says. */
    boolean runsCode(Part part) {
        InertCode inert = new InertCode(tokens, name -> originOf(name, part));
        return part.kind == Kind.GLUE
                || (part.kind == Kind.MODULE && !part.statements.stream().allMatch(inert::test));
    }

    /** Another file's variable could have been assigned to since; its functions and classes hardly are. */
    private InertCode.Origin originOf(String name, Part reader) {
        Binding binding = parts.bindings.get(name);
        if (binding == null) {
            return InertCode.Origin.GLOBAL;
        }
        Part owner = binding.owner();
        int first = binding.statement().first();
        if (binding.statement().module().isEmpty()) {
            return InertCode.Origin.HELPER;
        }
        if (owner != null && owner.kind == Kind.GLUE) {
            return InertCode.Origin.LIBRARY;
        }
        if (flags.isFree(binding.statement().module())) {
            return InertCode.Origin.PACKAGE;
        }
        boolean isDeclaration =
                tokens.is(first, "function") || tokens.are(first, "async", "function") || tokens.is(first + 3, "class");
        return owner == reader || isDeclaration ? InertCode.Origin.CONSTANT : InertCode.Origin.VARIABLE;
    }
}
