package dev.biu.bundle.script.chunk;

import dev.biu.bundle.script.chunk.Part.Binding;
import dev.biu.bundle.script.chunk.Part.Kind;
import dev.biu.syntax.js.Tokens;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Reads what an entry exports from the namespace object that its {@link EntryHolder} asked for. */
record EntryReader(BundleParts parts) {

    /** Returns nothing when esbuild wrapped the holder, as it does with all that a {@code require} leads to. */
    Optional<ChunkEntry> read(String holderId, String id, boolean isRoot) {
        Tokens tokens = parts.tokens;
        Part holder = parts.module(holderId);
        Statement call = holder.statements.stream()
                .filter(statement ->
                        statement.end() > statement.first() && tokens.is(statement.first(), EntryHolder.CALL))
                .findFirst()
                .orElse(null);
        if (call == null) {
            return Optional.empty();
        }
        holder.statements.remove(call);
        Part target = parts.module(id);
        Part part = isRoot && target.kind == Kind.MODULE ? target : holder;
        Binding namespace = parts.bindings.get(tokens.text(call.first() + 2));
        if (namespace == null) {
            return Optional.of(new ChunkEntry(id, isRoot, part, Map.of(), List.of(), false));
        }
        List<Statement> merges = target.statements.stream()
                .filter(statement -> parts.isHelper(statement.first(), "__reExport")
                        && tokens.is(statement.first() + 2, namespace.name()))
                .toList();
        Map<String, Binding> exports = new LinkedHashMap<>();
        boolean isCommonJs = Objects.requireNonNull(namespace.owner()).kind == Kind.GLUE;
        boolean isBoxed = !isRoot && (isCommonJs || !merges.isEmpty());
        if (isBoxed) {
            exports.put("default", namespace);
        } else if (isCommonJs) {
            part.uses.add(namespace);
            exports.put("default", computed(part, namespace.name() + ".default"));
        } else if (!target.early.isEmpty()) {
            readGetters(target.early.get(1), part, exports);
        }
        part.uses.addAll(exports.values());

        return Optional.of(new ChunkEntry(id, isRoot, part, exports, isRoot ? reexports(merges) : List.of(), isBoxed));
    }

    /** Reads {@code __export(all, { name: () => value })}. */
    private void readGetters(Statement statement, Part part, Map<String, Binding> exports) {
        Tokens tokens = parts.tokens;
        int key = statement.first() + 5;
        while (tokens.depth(key) == 2) {
            int end = Identifiers.endOfItem(tokens, key, 2);
            int name = tokens.is(key, "[") ? key + 1 : key;
            int value = (tokens.is(key, "[") ? key + 2 : key) + ": ( ) = >".split(" ").length + 1;
            Binding binding = end == value + 1 ? parts.bindings.get(tokens.text(value)) : null;
            if (binding == null) {
                parts.references(value, end, part.uses::add);
                StringBuilder code = new StringBuilder();
                for (int i = value; i < end; i++) {
                    code.append(parts.newName(i)).append(tokens.end(i) < tokens.start(i + 1) ? " " : "");
                }
                binding = computed(part, code.toString());
            }
            exports.put(tokens.text(name), binding);
            key = tokens.is(end, ",") ? end + 1 : end;
        }
    }

    private static Binding computed(Part part, String expression) {
        String name = "__biuExport" + part.index + "_" + part.text.length();
        part.text += "var " + name + " = " + expression + ";\n";
        return new Binding(name, new Statement(part.module, 0, 0, 0), part);
    }

    private List<String> reexports(List<Statement> merges) {
        List<String> paths = new ArrayList<>();
        for (Statement merge : merges) {
            Binding source = parts.bindings.get(parts.tokens.text(merge.first() + 4));
            if (source != null && source.owner() != null && source.owner().kind == Kind.EXTERNAL) {
                paths.add(source.owner().text);
            }
        }
        return paths;
    }
}
