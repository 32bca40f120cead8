package dev.biu.build;

import dev.biu.api.Options;
import dev.biu.build.inplace.SourceBuilder;
import dev.biu.output.Site;
import dev.biu.output.cache.CacheKey;
import dev.biu.packages.Packages;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Builds the sources that lie in served folders, and keeps a builder warm for each folder. */
final class InPlaceBuilder implements SourceBuilder {

    private final BuildServices services;
    private final Map<Path, Warm> builders = new HashMap<>();

    private record Warm(String key, Builder builder) {}

    InPlaceBuilder(BuildServices services) {
        this.services = services;
    }

    @Override
    public Optional<Site> build(Options options, Set<Path> changed, Findings findings) {
        Layout layout = Layout.of(options);
        String key = CacheKey.of(options, layout);
        Warm warm = builders.get(layout.source());
        if (warm == null || !warm.key().equals(key)) {
            warm = new Warm(key, new Builder(options, layout, services));
            builders.put(layout.source(), warm);
        }
        findings.reads().add(services.packages.inputs());
        Packages.Prepared packages = services.packages.prepare();
        findings.diagnostics().report(packages.warnings());
        return warm.builder()
                .build(Scanner.scan(layout), packages, changed, findings)
                .map(Builder.Product::site);
    }
}
