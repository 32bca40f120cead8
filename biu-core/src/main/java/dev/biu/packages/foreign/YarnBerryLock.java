package dev.biu.packages.foreign;

import dev.biu.io.Json;
import dev.biu.io.PercentEncoding;
import dev.biu.packages.format.YamlFile;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.Spec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The yarn.lock of Yarn 2 and later. Entries list their dependencies as published, so "resolutions" and
 * "packageExtensions" are applied while reading. Yarn's built-in patches only serve Plug'n'Play, and are passed over.
 */
final class YarnBerryLock implements ForeignLock {
    private static final Pattern CONDITION = Pattern.compile("(!?)(os|cpu|libc)=([\\w-]+)");
    private static final Pattern SELECTOR = Pattern.compile("(?:((?:@[^/]+/)?[^@/][^/]*)/)?((?:@[^/]+/)?[^@/].*)");

    private final LockedProject project;
    private final Map<String, String> resolutions;
    private final String cacheKey;
    /** The locator for each descriptor. One that holds a path is also there with the locator of the package that has it. */
    private final Map<String, String> locators = new HashMap<>();

    private final Map<String, Map<String, Object>> entries = new LinkedHashMap<>();
    private final Map<String, String> memberLocators = new HashMap<>();
    private final Map<String, LockedPackage> nodes = new HashMap<>();

    YarnBerryLock(LockedProject project, String text) {
        this.project = project;
        resolutions = project.overrides();
        Map<String, Object> yaml = new LinkedHashMap<>(YamlFile.parse(project.lockFile(), text));
        cacheKey = Json.string(Json.object(yaml.remove("__metadata")).get("cacheKey"));
        yaml.forEach((keys, value) -> {
            Map<String, Object> entry = Json.object(value);
            String locator = Json.string(entry.get("resolution"));
            entries.put(locator, entry);
            for (String key : keys.split(", *", -1)) {
                String descriptor = key.replaceFirst("(::|&)locator=.*", "");
                locators.put(descriptor, locator);
                locators.put(descriptor + " " + parameter(key, "locator"), locator);
            }
            workspaceOf(locator).ifPresent(member -> memberLocators.put(member, locator));
        });
    }

    @Override
    public Optional<LockedPackage> find(String member, String name, String specifier) {
        return lookUp(memberLocators.getOrDefault(member, ""), name, specifier);
    }

    @Override
    public Set<String> declaredBy(String member) {
        return Json.object(entries.getOrDefault(memberLocators.getOrDefault(member, ""), Map.of())
                        .get("dependencies"))
                .keySet();
    }

    @Override
    public List<LockedPackage> packages() {
        return entries.keySet().stream()
                .filter(locator -> !Descriptor.parse(locator).reference().startsWith("patch:"))
                .map(this::node)
                .toList();
    }

    /** Yarn mends the dependencies of some well-known packages, and the file has entries for those that it added. */
    @Override
    public List<LockedPackage> unexplained() {
        List<Need> locked = memberLocators.values().stream()
                .flatMap(member -> needs(member, false).stream())
                .toList();
        Set<String> explained = LockedPackage.reachable(locked, need -> true).stream()
                .map(found -> found.manifest().name())
                .collect(Collectors.toSet());
        return packages().stream()
                .filter(each -> each.origin() instanceof Origin.Download
                        && !explained.contains(each.manifest().name()))
                .toList();
    }

    private Optional<LockedPackage> lookUp(String parent, String name, String declared) {
        Optional<String> forced = resolutions.entrySet().stream()
                .filter(rule -> rule.getKey().contains(name) && applies(rule.getKey(), parent, name, declared))
                .map(Map.Entry::getValue)
                .findFirst();
        String range = withProtocol(project.expand(name, forced.orElse(declared)));
        String owner = forced.isPresent() ? memberLocators.getOrDefault("", "") : parent;
        String jsr =
                range.replaceFirst("^jsr:", "npm:@jsr/" + name.replace("@", "").replace("/", "__") + "@");
        // Before Yarn 4, the range of a member stands without a protocol.
        return Stream.of(range + " " + owner, range, jsr, range.replaceFirst("^npm:", ""))
                .map(reference -> locators.get(name + "@" + reference))
                .filter(Objects::nonNull)
                .findFirst()
                .map(this::node);
    }

    /** A selector is {@code name}, {@code name@range} or either behind {@code parent/} or {@code parent@version/}. */
    private static boolean applies(String selector, String parent, String name, String range) {
        Matcher parts = SELECTOR.matcher(selector);
        boolean whole = Descriptor.parse(selector).name().equals(name);
        if (whole || !parts.matches() || parts.group(1) == null) {
            return matches(Descriptor.parse(selector), name, range);
        }
        Descriptor from = Descriptor.parse(parent);
        return matches(Descriptor.parse(parts.group(1)), from.name(), from.reference())
                && matches(Descriptor.parse(parts.group(2)), name, range);
    }

    private static boolean matches(Descriptor pattern, String name, String reference) {
        return pattern.name().equals(name)
                && (pattern.reference().isEmpty()
                        || withProtocol(pattern.reference()).equals(withProtocol(reference)));
    }

    private static String withProtocol(String range) {
        return range.contains(":") || range.contains("/") ? range : "npm:" + (range.isEmpty() ? "*" : range);
    }

    private LockedPackage node(String locator) {
        return nodes.computeIfAbsent(locator, this::read);
    }

    private LockedPackage read(String locator) {
        Map<String, Object> entry = entries.getOrDefault(locator, Map.of());
        // A patch names the package that it changes, escaped, before its "#".
        String unpatched = locator;
        while (Descriptor.parse(unpatched).reference().startsWith("patch:")) {
            unpatched = PercentEncoding.decode(
                    Descriptor.parse(unpatched).reference().replaceAll("^patch:|#.*", ""));
        }
        Descriptor source = Descriptor.parse(unpatched);
        boolean fromRegistry = source.reference().startsWith("npm:");
        String address = fromRegistry ? parameter(unpatched, "__archiveUrl") : source.reference();
        Origin origin = origin(unpatched, address);
        if (origin instanceof Origin.Linked linked) {
            return project.link(linked.folder());
        }
        LockedPackage.Facts facts = new LockedPackage.Facts(source.name(), Json.string(entry.get("version")), entry);
        CONDITION
                .matcher(Json.string(entry.get("conditions")))
                .results()
                .collect(Collectors.groupingBy(
                        term -> term.group(2),
                        Collectors.mapping(term -> term.group(1) + term.group(3), Collectors.toList())))
                .forEach(facts::with);
        return facts.tarball(address, "")
                .patched(!unpatched.equals(locator) && !locator.matches("[^#]*#(optional!|~)?builtin<[^&]*>(::.*)?"))
                .from(origin, () -> needs(locator, true));
    }

    private Origin origin(String locator, String address) {
        Optional<String> member = workspaceOf(locator);
        if (member.isPresent()) {
            return new Origin.Linked(project.resolve("", member.get()));
        }
        String from = workspaceOf(parameter(locator, "locator")).orElse("");
        Origin origin = project.local(from, PercentEncoding.decode(address.replaceFirst("(#|::).*", "")))
                .orElseGet(() -> Origin.of(address));
        String checksum = Json.string(entries.getOrDefault(locator, Map.of()).get("checksum"));
        return origin instanceof Origin.Download && !checksum.isEmpty()
                ? new Origin.Download(checksum.contains("/") ? checksum : cacheKey + "/" + checksum)
                : origin;
    }

    private List<Need> needs(String locator, boolean strict) {
        Manifest entry = new Manifest(Descriptor.parse(locator).name(), entries.getOrDefault(locator, Map.of()));
        Map<String, String> ranges = entry.section("dependencies");
        Json.object(project.settings().get("packageExtensions")).forEach((selector, extension) -> {
            Descriptor extended = Descriptor.parse(selector);
            if (extended.name().equals(entry.name())
                    && Spec.parse(entry.name(), extended.reference()).accepts(entry)) {
                new Manifest("", Json.object(extension)).section("dependencies").forEach(ranges::putIfAbsent);
            }
        });
        List<Need> needs = new ArrayList<>();
        ranges.forEach((name, range) -> {
            Object meta = Json.object(entry.fields().get("dependenciesMeta")).get(name);
            Need.Kind kind = "true".equals(Json.object(meta).get("optional"))
                    ? Need.Kind.OPTIONAL
                    : entry.section("peerDependencies").containsKey(name)
                            ? Need.Kind.UNLESS_PROVIDED
                            : Need.Kind.REQUIRED;
            Optional<LockedPackage> target = lookUp(locator, name, range);
            if (target.isEmpty() && strict) {
                throw project.lacks(name + "@" + resolutions.getOrDefault(name, range), entry);
            }
            target.ifPresent(found -> needs.add(new Need(name, found, kind)));
        });
        return needs;
    }

    private static Optional<String> workspaceOf(String locator) {
        return Optional.of(Descriptor.parse(locator).reference())
                .filter(reference -> reference.startsWith("workspace:"))
                .map(reference -> reference.replaceFirst("^workspace:(\\.$)?", ""));
    }

    private static String parameter(String locator, String name) {
        int start = Math.max(locator.indexOf("::" + name + "="), locator.indexOf("&" + name + "="));
        return start < 0
                ? ""
                : PercentEncoding.decode(
                        locator.substring(locator.indexOf('=', start) + 1).replaceFirst("&.*", ""));
    }
}
