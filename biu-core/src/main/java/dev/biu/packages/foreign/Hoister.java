package dev.biu.packages.foreign;

import dev.biu.packages.project.NodeModules;
import dev.biu.packages.registry.Manifest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Lays a graph out in nested node_modules folders, so that each package finds exactly the node that the lock file gives
 * it, and shares the very copy of each peer with its dependent. A package goes as high as that allows. Unlike pnpm's
 * own layout this needs no links, for which Windows asks a privilege.
 */
public final class Hoister {
    private final Path base;
    private final Predicate<Need> available;
    private final Function<LockedPackage, Set<String>> peers;
    private final Map<String, LockedPackage> favourites = new HashMap<>();
    private final List<Slot> slots = new ArrayList<>();

    /**
     * Creates a hoister for the tree below {@code base}.
     *
     * @param available tells which needs are to be installed
     * @param peers gives the names that a package shares with its dependent
     */
    public Hoister(Path base, Predicate<Need> available, Function<LockedPackage, Set<String>> peers) {
        this.base = base;
        this.available = available;
        this.peers = peers;
    }

    /**
     * Returns the folders of the packages, parents first.
     *
     * @param members the needs of each by its folder, parents first
     * @param outside the names that are found above the tree, and must not be hidden at its top
     */
    public List<Slot> layOut(Map<String, List<Need>> members, Set<String> outside) {
        chooseFavourites(members.values().stream().flatMap(List::stream).toList());
        favourites.keySet().removeAll(outside);
        List<Slot> above = new ArrayList<>();
        members.forEach((folder, needs) -> {
            Slot parent = above.stream()
                    .filter(slot -> slot.location().isEmpty() || folder.startsWith(slot.location() + "/"))
                    .reduce((outer, inner) -> inner)
                    .orElse(null);
            Slot member = new Slot("", folder, parent, link(folder));
            above.add(member);
            meet(member, needs);
        });
        for (int i = 0; i < slots.size(); i++) {
            meet(slots.get(i), slots.get(i).content().needs());
        }
        return slots;
    }

    /** At the top, where undeclared imports look, stands what the lock file puts there, else what most depend on. */
    private void chooseFavourites(List<Need> declared) {
        List<Need> all = new ArrayList<>(declared);
        LockedPackage.reachable(declared, available).forEach(found -> all.addAll(found.needs()));
        all.removeIf(available.negate());
        Map<LockedPackage, Integer> votes = new HashMap<>();
        for (Need need : all) {
            boolean atTop = need.target().location().equals(NodeModules.NAME + "/" + need.name());
            votes.merge(need.target(), atTop ? all.size() : 1, Integer::sum);
        }
        all.forEach(need -> favourites.merge(
                need.name(),
                need.target(),
                (one, other) -> votes.getOrDefault(other, 0) > votes.getOrDefault(one, 0) ? other : one));
    }

    private void meet(Slot slot, List<Need> needs) {
        Map<String, Need> open = new TreeMap<>();
        for (Need need : needs) {
            if (available.test(need)
                    && !(need.kind() == Need.Kind.UNLESS_PROVIDED && slot.inherited.contains(need.name()))) {
                open.put(need.name(), need);
            }
        }
        slot.offered.addAll(open.keySet());
        slot.offered.addAll(slot.inherited);
        peers.apply(slot.content()).stream()
                .filter(name -> !open.containsKey(name))
                .forEach(slot::pin);
        Set<String> begun = new HashSet<>();
        List.copyOf(open.values()).forEach(need -> meet(slot, need, open, begun));
    }

    /** The peers of a package are placed first, since they decide how high it can go. */
    private void meet(Slot slot, Need need, Map<String, Need> open, Set<String> begun) {
        if (!begun.add(need.name())) {
            return;
        }
        List<String> shared = peers.apply(need.target()).stream()
                .filter(name -> slot.offered.contains(name) && !name.equals(need.name()))
                .sorted()
                .toList();
        shared.stream().map(open::get).filter(Objects::nonNull).toList().forEach(peer -> meet(slot, peer, open, begun));
        // A peer is still open only in a circle of peers.
        Predicate<Slot> suits = level -> shared.stream().allMatch(name -> {
            Slot seen = level.lookUp(name);
            Need undecided = open.get(name);
            return undecided == null
                    ? Objects.equals(seen, slot.lookUp(name))
                    : seen == null
                            ? undecided.target().equals(favourites.get(name))
                            : seen.content().equals(undecided.target());
        });
        Slot present = slot.lookUp(need.name());
        if (present == null || !present.content().equals(need.target()) || !suits.test(present)) {
            add(highest(slot, need, suits), need).inherited.addAll(shared);
        }
        slot.pin(need.name());
        open.remove(need.name());
    }

    private Slot highest(Slot slot, Need need, Predicate<Slot> suits) {
        String name = need.name();
        Slot best = slot;
        for (Slot level = slot.parent(); level != null; level = level.parent()) {
            if (best.locationOf(name).equals(need.target().location())
                    || level.children.containsKey(name)
                    || level.passing.contains(name)
                    || (level.isMember() && level.lookUp(name) != null)
                    || (level.parent() == null && !need.target().equals(favourites.get(name)))
                    || !suits.test(level)) {
                break;
            }
            best = level;
        }
        return best;
    }

    /** Where versions need each other in a circle, nesting would never end: a link to an outer copy closes it. */
    private Slot add(Slot holder, Need need) {
        List<Slot> outer = Stream.iterate(holder, Objects::nonNull, Slot::parent)
                .filter(level -> level.content().equals(need.target()))
                .toList();
        LockedPackage content = outer.size() > 1 ? link(outer.get(0).location()) : need.target();
        Slot slot = new Slot(need.name(), holder.locationOf(need.name()), holder, content);
        holder.children.put(need.name(), slot);
        slots.add(slot);
        return slot;
    }

    private LockedPackage link(String location) {
        return new LockedPackage(new Manifest(location, Map.of()), new Origin.Linked(base.resolve(location)), List::of);
    }
}
