package dev.biu.maven.it;

import static dev.biu.maven.it.DrawnSources.LIBRARY;
import static dev.biu.maven.it.DrawnSources.THEME;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A random project and the commands that build it. Starting Maven costs most, so each has several applications. */
final class DrawnReactor {

    private static final String SKIP = "-Dbiu.skip";

    /**
     * One run of Maven.
     *
     * @param packaged the modules of which it makes an archive
     */
    record Command(List<String> arguments, List<DrawnSources> packaged) {
        boolean skips() {
            return arguments.contains(SKIP);
        }
    }

    private final Dice dice;
    private final List<DrawnSources> modules = new ArrayList<>();
    private final SortedMap<String, String> poms = new TreeMap<>();

    /** Whether a war that is built alone would find its dependencies as biu made them. */
    private boolean installed;

    DrawnReactor(long seed) {
        dice = new Dice(seed);
        boolean library = dice.percent(60);
        boolean theme = dice.percent(50);
        if (library) {
            modules.add(new DrawnSources(dice, LIBRARY, false, List.of()));
        }
        if (theme) {
            modules.add(new DrawnSources(dice, THEME, true, List.of()));
        }
        modules.add(new DrawnSources(dice, "shop", false, library && dice.percent(60) ? List.of(LIBRARY) : List.of()));
        List<String> dependencies = modules.stream()
                .map(DrawnSources::name)
                .filter(name -> !name.equals("shop"))
                .toList();
        modules.add(new DrawnSources(dice, "portal", true, dependencies));
        if (modules.size() < 4) {
            modules.add(new DrawnSources(dice, "office", dice.percent(50), List.of()));
        }
        poms.put("pom.xml", DrawnPom.parent(modules));
        modules.forEach(module -> poms.put(module.name() + "/pom.xml", DrawnPom.of(dice, module)));
    }

    SortedMap<String, String> poms() {
        return poms;
    }

    SortedMap<String, String> files() {
        SortedMap<String, String> files = new TreeMap<>(poms);
        for (DrawnSources module : modules) {
            module.files().forEach((path, text) -> files.put(module.name() + "/" + path, text));
        }
        return files;
    }

    boolean hasOverlay() {
        return modules.stream().anyMatch(module -> module.name().equals(THEME));
    }

    void edit() {
        for (DrawnSources module : modules) {
            while (dice.percent(70)) {
                module.edit();
            }
        }
    }

    /** Installs every module, so that a later command can build one alone. */
    Command first() {
        installed = true;
        return command("install", modules);
    }

    Command any() {
        return switch (dice.oneOf("package", "part", "part", "early", "early", "skip")) {
            case "package" -> whole();
            case "part" -> part();
            case "skip" -> dice.percent(50) ? skipped() : command("compile " + SKIP, List.of());
            default -> {
                String goals = dice.oneOf("compile", "test", "dev.biu:biu-maven-plugin:bundle");
                yield command(dice.maybe(30, "clean ") + goals, List.of());
            }
        };
    }

    Command whole() {
        String goals = dice.oneOf("package", "package", "install", "clean package", "compile package");
        installed |= goals.equals("install");
        return command(goals, modules);
    }

    Command skipped() {
        // Maven 4 would give these archives to a module that is built alone.
        installed = false;
        return command("package " + SKIP, modules);
    }

    private Command part() {
        DrawnSources module = dice.oneOf(modules);
        // A jar does not show which build of its dependency it was given.
        if (module.dependencies().isEmpty() || (module.isWar() && installed && dice.percent(70))) {
            return command(dice.oneOf("package", "install") + " -pl " + module.name(), List.of(module));
        }
        List<DrawnSources> needed = modules.stream()
                .filter(each -> each == module || module.dependencies().contains(each.name()))
                .toList();
        return command("package -am -pl " + module.name(), needed);
    }

    private Command command(String goals, List<DrawnSources> packaged) {
        String line =
                goals + dice.maybe(50, " -Pprod") + dice.maybe(25, " -T2") + " -Dstage=" + dice.oneOf("alpha", "gamma");
        return new Command(Stream.of(line.split(" ")).toList(), packaged);
    }
}
