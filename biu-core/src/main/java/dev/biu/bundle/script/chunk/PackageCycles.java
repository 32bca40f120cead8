package dev.biu.bundle.script.chunk;

import dev.biu.bundle.link.Cycles;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A file without side effects is reached by what is used of it, and not by the way that a browser takes. In a cycle,
 * though, the way in decides which member runs first. So such a cycle is made to run in the order of the bundle, which
 * is a browser's: all ways lead in through its last member, and that lists the others.
 */
final class PackageCycles {
    private PackageCycles() {}

    /** @param isFree tells the parts that are only loaded for what is used of them */
    static void keepBundleOrder(List<Part> parts, Predicate<Part> isFree) {
        Map<Part, Part> doors = new HashMap<>();
        for (List<Part> cycle : Cycles.leavesFirst(parts, part -> part.imports)) {
            if (cycle.size() > 1 && cycle.stream().allMatch(isFree)) {
                List<Part> members = cycle.stream()
                        .sorted(Comparator.comparingInt(PackageCycles::position))
                        .toList();
                Part last = members.get(members.size() - 1);
                members.forEach(member -> doors.put(member, last));
                members.forEach(member -> leadThrough(doors, member));
                List<Part> own = List.copyOf(last.imports);
                last.imports.clear();
                last.imports.addAll(members);
                last.imports.addAll(own);
                last.imports.remove(last);
            } else if (!doors.isEmpty()) {
                cycle.forEach(part -> leadThrough(doors, part));
            }
        }
    }

    private static void leadThrough(Map<Part, Part> doors, Part part) {
        List<Part> imports = List.copyOf(part.imports);
        part.imports.clear();
        imports.forEach(other -> part.imports.add(doors.getOrDefault(other, other)));
    }

    private static int position(Part part) {
        return part.statements.isEmpty() ? 0 : part.statements.get(0).first();
    }
}
