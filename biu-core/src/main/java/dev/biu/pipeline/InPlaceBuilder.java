package dev.biu.pipeline;

import dev.biu.api.Hooks;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.BuildServices;
import dev.biu.bundle.Builder;
import dev.biu.bundle.typecheck.TypeCheck;
import dev.biu.delivery.Delivery;
import dev.biu.engine.esbuild.Esbuild;
import dev.biu.inplace.InPlaceTools;
import dev.biu.io.Digests;
import dev.biu.output.Precompressor;
import dev.biu.output.Site;
import dev.biu.output.cache.BuildCache;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.ResultCache;
import dev.biu.packages.Packages;
import dev.biu.source.FileStates;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Builds the sources that lie in served folders, and keeps a builder warm for each folder. */
final class InPlaceBuilder implements InPlaceTools {

    private final BasicServices basics;
    private final Map<Path, Warm> builders = new HashMap<>();

    private record Warm(String key, Builder builder) {}

    private record Overlay(Map<String, String> texts) implements Hooks {
        @Override
        public void preprocess(Sources sources) {
            texts.forEach(sources::write);
        }
    }

    InPlaceBuilder(BasicServices basics) {
        this.basics = basics;
    }

    @Override
    public Esbuild esbuild() {
        return basics.all().esbuild;
    }

    @Override
    public Precompressor precompressor(List<String> formats) {
        return basics.all().precompressor(formats);
    }

    @Override
    public Delivery.Compressors compressors(Options options) {
        return Delivery.Compressors.of(options, basics.all().engines, basics.all().node);
    }

    @Override
    public ResultCache results() {
        return basics.results;
    }

    /** One build asks twice: for the tests, and for the package. */
    @Override
    public Optional<Site> build(Options options, Map<String, String> replaced, Set<Path> changed, Findings findings) {
        Layout layout = Layout.of(options);
        String key = CacheKey.of(options, layout) + Digests.sha256(replaced.toString());
        Overlay overlay = new Overlay(replaced);
        Scanner.Listing listing = Scanner.scan(layout);
        if (options.get(Option.DEVELOPMENT)
                || options.get(Option.HOOKS).isPresent()
                || !options.get(Option.JAVA_HOOKS).isEmpty()) {
            return compile(options, overlay, layout, key, listing, changed, findings)
                    .map(Builder.Product::site);
        }
        BuildCache cache = new BuildCache(basics.results, layout, key, listing);
        BuildCache.Stored stored =
                cache.stored(FileStates.of(layout, listing.all())).orElse(null);
        if (stored != null) {
            findings.diagnostics().report(stored.report.warnings());
            return Optional.of(stored.site);
        }
        Findings own = new Findings();
        Optional<Builder.Product> product = compile(options, overlay, layout, key, listing, changed, own);
        findings.addAll(own);
        product.filter(unused -> !own.diagnostics().hasErrors())
                .ifPresent(made -> cache.save(
                        made.tree().states(),
                        own.reads().all(),
                        made.site(),
                        List.of(),
                        new BuildCache.Report(own.diagnostics().all(), List.of(), List.of(), List.of())));
        return product.map(Builder.Product::site);
    }

    private Optional<Builder.Product> compile(
            Options options,
            Overlay overlay,
            Layout layout,
            String key,
            Scanner.Listing listing,
            Set<Path> changed,
            Findings findings) {
        BuildServices services = basics.all();
        Warm warm = builders.get(layout.source());
        if (warm == null || !warm.key().equals(key)) {
            warm = new Warm(key, new Builder(options, List.of(overlay), layout, services));
            builders.put(layout.source(), warm);
        }
        findings.reads().add(services.packages.inputs());
        Packages.Prepared packages = services.packages.prepare();
        findings.diagnostics().report(packages.warnings());
        Builder builder = warm.builder();
        Supplier<Optional<Builder.Product>> bundling = () -> builder.build(listing, packages, changed, findings);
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
