package dev.biu.pipeline;

import dev.biu.api.BuildResult.Output;
import dev.biu.api.FrontEnd;
import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.typecheck.TypeCheck;
import dev.biu.frontend.Misconfigurations;
import dev.biu.frontend.OwnBuild;
import dev.biu.output.Content;
import dev.biu.output.Site;
import dev.biu.output.cache.BuildCache;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** Runs a front end's own build, with the checks and compressed copies that biu adds. */
record FrontEndJob(FrontEnd frontEnd, Options options, Host host, Layout layout, BasicServices basics) {
    /** Returns nothing after an error. */
    Optional<SiteResult> run(
            BiFunction<Site, Map<Path, Content>, List<Output>> writer, Set<Path> changed, Findings findings) {
        Misconfigurations.checkParameters(options);
        Misconfigurations.checkConfigs(options, frontEnd.folder(), true);
        OwnBuild own = new OwnBuild(frontEnd, options, host, layout, basics.results, basics.workers);
        if (own.isEcho(changed)) {
            return Optional.of(SiteResult.DONE);
        }
        List<String> formats = options.get(Option.PRECOMPRESS);
        OwnBuild.Built built = own.build(
                formats.isEmpty() ? Optional.empty() : Optional.of(basics.all().precompressor(formats)));
        // After the script, which may generate some of the sources.
        if (options.get(Option.TYPE_CHECK)) {
            checkTypes(own.install(), findings);
        }
        if (findings.diagnostics().hasErrors()) {
            return Optional.empty();
        }
        // What stays where the script has just written it is new too.
        List<Output> outputs = writer.apply(built.copied(), built.placed()).stream()
                .map(output -> built.wasRun() && built.placed().containsKey(output.file())
                        ? new Output(output.file(), output.size(), true)
                        : output)
                .toList();
        BuildCache.Report report = new BuildCache.Report(List.of(), List.of(), List.of(), List.of());
        Reporter.Origin origin = built.wasRun() ? Reporter.Origin.COMPILED : Reporter.Origin.BUILD_CACHE;
        return Optional.of(SiteResult.of(Optional.empty(), built.folder(), outputs, report, origin));
    }

    private void checkTypes(List<Path> packageRoots, Findings findings) {
        Set<Path> manifests = Set.of(layout.source().resolve("package.json"));
        try (TypeCheck check = new TypeCheck(
                options, layout, Scanner.scan(layout), basics.all().engines, packageRoots, basics.results, manifests)) {
            check.logBlindSpot(host);
            findings.addAll(check.run());
        }
    }
}
