package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.BuildPart;
import dev.biu.api.FrontEnd;
import dev.biu.api.Option;
import dev.biu.api.Options;
import org.apache.maven.plugin.MojoFailureException;

/** The goal {@code start-bundle}. */
final class StartBundleMojo extends BiuMojo {
    StartBundleMojo(StartBundleEntry entry) {
        super(entry);
    }

    @Override
    void run(Options options, MavenHost mavenHost) throws MojoFailureException {
        // An IDE runs each goal by itself, and decides whether bundle is needed at all.
        if (IdeContext.find(container()).isPresent()) {
            return;
        }
        boolean isEarly = SelfBinding.FRONT_END_PHASE.equals(execution().getLifecyclePhase());
        FrontEnd frontEnd = FrontEnd.find(options).orElse(null);
        if (frontEnd == null && !isEarly) {
            OutputGate gate = new OutputGate(false);
            BackgroundBundle.start(session(), project(), options, newHost(gate), gate);
        } else if (frontEnd != null && isEarly) {
            CopySteps steps = new CopySteps(new ProjectLayout(project()));
            boolean waits = steps.mustWaitFor(frontEnd, options);
            if (steps.cleansMeanwhile()) {
                // The goal bundle comes after the cleaning, and builds the site or puts it back.
                if (waits) {
                    requireSuccess(Biu.bundle(options.with(Option.PART, BuildPart.FRONT_END), mavenHost));
                }
                return;
            }
            OutputGate gate = new OutputGate(true);
            Options own = (waits ? options : options(Stage.COPIED)).with(Option.PART, BuildPart.FRONT_END);
            BackgroundBundle started = BackgroundBundle.start(session(), project(), own, newHost(gate), gate);
            if (waits) {
                requireSuccess(started.join());
            }
        }
    }
}
