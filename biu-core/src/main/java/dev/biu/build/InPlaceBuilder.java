package dev.biu.build;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.build.inplace.SourceBuilder;
import dev.biu.build.typecheck.TypeCheck;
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
import java.util.function.Supplier;

/** Builds the sources that lie in served folders, and keeps a builder warm for each folder. */
final class InPlaceBuilder implements SourceBuilder {

    private final BasicServices basics;
    private final Map<Path, Warm> builders = new HashMap<>();

    private record Warm(String key, Builder builder) {}

    InPlaceBuilder(BasicServices basics) {
        this.basics = basics;
    }

    @Override
    public Optional<Site> build(Options options, Set<Path> changed, Findings findings) {
        BuildServices services = basics.all();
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
        Scanner.Listing listing = Scanner.scan(layout);
        Builder builder = warm.builder();
        Supplier<Optional<Site>> bundling =
                () -> builder.build(listing, packages, changed, findings).map(Builder.Product::site);
        return options.get(Option.TYPE_CHECK) && !options.get(Option.DEVELOPMENT)
                ? new TypeCheck(
                                options.with(Option.EXCLUDED, Optional.empty()),
                                layout,
                                listing,
                                services.engines,
                                packages.roots(),
                                services.results,
                                services.packages.inputs())
                        .beside(bundling, services.workers, (level, line) -> {}, findings)
                : bundling.get();
    }
}
