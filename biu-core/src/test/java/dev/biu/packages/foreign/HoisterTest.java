package dev.biu.packages.foreign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.packages.registry.Manifest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HoisterTest {
    private static final Path BASE = Path.of("base");

    /** Random graphs of five names in three versions each, full of cycles and conflicts. */
    @Test
    void everyPackageFindsTheNodeThatItNeeds() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            List<LockedPackage> all = new ArrayList<>();
            Supplier<List<Need>> someNeeds = () -> IntStream.range(0, 5)
                    .filter(name -> random.nextInt(4) == 0)
                    .mapToObj(name -> Need.of("p" + name, all.get(name * 3 + random.nextInt(3)), false))
                    .toList();
            for (int i = 0; i < 15; i++) {
                all.add(new LockedPackage(
                        new Manifest("p" + i / 3, Map.of("version", "" + i % 3)), Origin.download(), someNeeds));
            }
            Map<String, List<Need>> members = new TreeMap<>(Map.of("", someNeeds.get(), "member", someNeeds.get()));

            List<Slot> slots = new Hoister(BASE, need -> true, each -> Set.of("p0", "p1")).layOut(members, Set.of());

            Map<Path, LockedPackage> folders =
                    slots.stream().collect(Collectors.toMap(slot -> BASE.resolve(slot.location()), Slot::content));
            members.forEach((member, needs) -> check(BASE.resolve(member), needs, folders));
            folders.forEach((folder, content) -> check(folder, content.needs(), folders));
        }
    }

    private static void check(Path from, List<Need> needs, Map<Path, LockedPackage> folders) {
        for (Need need : needs) {
            LockedPackage found = Stream.iterate(from, Objects::nonNull, Path::getParent)
                    .map(folder -> folders.get(folder.resolve("node_modules/" + need.name())))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            assertThat(found.origin() instanceof Origin.Linked link ? folders.get(link.folder()) : found)
                    .isSameAs(need.target());
        }
    }
}
