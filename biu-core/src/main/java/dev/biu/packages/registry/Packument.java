package dev.biu.packages.registry;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.biu.io.Json;
import dev.biu.packages.semver.Range;
import dev.biu.packages.semver.Version;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** All that a registry says about one package: its versions and dist-tags. */
public final class Packument {

    private static final Set<String> OTHER_FIELDS = Set.of("dist", "scripts", "bundledDependencies");

    private final String name;
    private final Map<String, Object> tags = new HashMap<>();
    private final Set<String> heldBack = new HashSet<>();
    private final NavigableMap<Version, Map<String, Object>> newestFirst = new TreeMap<>(Comparator.reverseOrder());

    private Packument(String name) {
        this.name = name;
    }

    /** Skips all that installing does not need: some registries send tens of megabytes of read-me texts. */
    static Packument parse(String name, String text, Optional<Instant> cutoff) throws IOException {
        Packument packument = new Packument(name);
        try (JsonParser parser = Json.parser(text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new JsonParseException(parser, "Expected an object");
            }
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String field = parser.currentName();
                boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
                if (field.equals("dist-tags")) {
                    packument.tags.putAll(Json.object(Json.read(parser)));
                } else if (field.equals("time") && cutoff.isPresent()) {
                    packument.holdBack(Json.object(Json.read(parser)), cutoff.get());
                } else if (field.equals("versions") && isObject) {
                    packument.readVersions(parser);
                } else {
                    parser.skipChildren();
                }
            }
        }
        return packument;
    }

    public Optional<Manifest> pick(Spec spec) {
        return pick(spec, manifest -> true);
    }

    /** Chooses as npm does: "latest" if it fits, else the highest version that fits, deprecated ones last. */
    public Optional<Manifest> pick(Spec spec, Predicate<Manifest> wanted) {
        Predicate<Manifest> suitable = wanted.and(manifest -> !heldBack.contains(manifest.version()));
        Range range = spec.range();
        if (range == null) {
            // A tag whose version is too new stands for the newest before it.
            return tagged(spec.wanted())
                    .flatMap(tagged -> heldBack.contains(tagged.version())
                            ? pick(Spec.parse(name, "<=" + tagged.version()), wanted)
                            : Optional.of(tagged).filter(wanted));
        }
        return tagged("latest")
                .filter(latest -> spec.accepts(latest) && !latest.isDeprecated() && suitable.test(latest))
                .or(() -> within(range)
                        .filter(manifest -> !manifest.isDeprecated() && suitable.test(manifest))
                        .findFirst())
                .or(() -> within(range).filter(suitable).findFirst());
    }

    /** Returns the versions within a range, the newest first. Those beyond "latest" are previews, and come last. */
    public List<Manifest> released(String range) {
        Optional<Version> latest = Version.parse(Json.string(tags.get("latest")));
        return Range.parse(range).stream()
                .flatMap(this::within)
                .sorted(Comparator.comparing(manifest -> latest.isPresent()
                        && Version.parse(manifest.version()).orElseThrow().compareTo(latest.get()) > 0))
                .toList();
    }

    public Optional<Manifest> tagged(String tag) {
        return version(Json.string(tags.get(tag)));
    }

    public Optional<Manifest> version(String version) {
        return Version.parse(version).map(newestFirst::get).map(json -> Manifest.of(name, json));
    }

    private Stream<Manifest> within(Range range) {
        return newestFirst.entrySet().stream()
                .filter(entry -> range.contains(entry.getKey()))
                .map(entry -> Manifest.of(name, entry.getValue()));
    }

    /** Tells whether a version would fit, were it not too new. */
    public boolean holdsBack(Spec spec) {
        return heldBack.stream().flatMap(version -> version(version).stream()).anyMatch(spec::accepts);
    }

    /** As in npm, a version whose time the registry does not tell is taken. */
    private void holdBack(Map<String, Object> times, Instant cutoff) {
        times.forEach((version, time) -> {
            if (ReleaseCutoff.time(Json.string(time)).filter(cutoff::isBefore).isPresent()) {
                heldBack.add(version);
            }
        });
    }

    private void readVersions(JsonParser parser) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String version = parser.currentName();
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                parser.skipChildren();
                continue;
            }
            Map<String, Object> json = new HashMap<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String field = parser.currentName();
                parser.nextToken();
                if (Manifest.LOCKED_FIELDS.contains(field) || OTHER_FIELDS.contains(field)) {
                    json.put(field, Json.read(parser));
                } else {
                    parser.skipChildren();
                }
            }
            json.put("version", version);
            Version.parse(version).ifPresent(parsed -> newestFirst.put(parsed, json));
        }
    }
}
