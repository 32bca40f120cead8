package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Bundles the pages, with their scripts, styles and assets, into a minified site with hashed names. */
@Mojo(
        name = "bundle",
        defaultPhase = LifecyclePhase.PREPARE_PACKAGE,
        requiresDependencyCollection = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class BundleMojo extends BiuMojo {

    @Inject
    private BuildContext buildContext;

    @Override
    void run(Options options, Host mavenHost) throws MojoFailureException {
        IdeBuild ide = new IdeBuild(buildContext, options);
        if (!ide.isNeeded()) {
            ide.reportNothing();
            return;
        }
        BuildResult result = Biu.bundle(options, mavenHost);
        ide.report(result);
        requireSuccess(result);
        if (!result.outputs().isEmpty()) {
            WebJars.scopeAdvice(project()).forEach(getLog()::warn);
            BuildCacheExtension.advice(project(), session()).ifPresent(getLog()::warn);
        }
        WarCleanup.spare(new ProjectLayout(project()), result);
        List<TemplateDirectory> copied = new ArrayList<>(options.get(Option.TEMPLATE_DIRECTORIES));
        options.get(Option.IN_PLACE)
                .own()
                .folders()
                .forEach(folder -> copied.add(new TemplateDirectory(folder.source(), folder.output())));
        RewrittenTemplates templates = RewrittenTemplates.of(result, copied);
        if (!templates.sources().isEmpty()) {
            keep(templates, options);
        }
    }

    private void keep(RewrittenTemplates templates, Options options) {
        templates.keepAsNewAsSources();
        ResourceCopyGuard.install(
                session().getRequest(), project(), templates.sources().keySet());
        new ResourceFiltering(new ProjectLayout(project()))
                .warnings(templates.sources().values()).stream()
                        .flatMap(warning ->
                                warning.format(options.projectDirectory()).lines())
                        .forEach(getLog()::warn);
    }
}
