package dev.biu.build.bundling;

import dev.biu.source.Once;
import dev.biu.source.findings.Findings;
import dev.biu.source.settings.ModulePlugins;
import dev.biu.source.settings.ModulePlugins.Phase;
import dev.biu.source.settings.ModulePlugins.Target;
import java.util.Optional;

/** How plugins have resolved imports in one build, so that a second bundle does not wait for Node.js. Thread-safe. */
public final class PluginAnswers {

    private final Once<Question, Answer> answers = new Once<>();

    private record Question(String specifier, String importer, Phase phase) {}

    private record Answer(Optional<Target> target, Findings findings) {}

    public Optional<Target> resolve(
            ModulePlugins plugins, String specifier, String importer, Phase phase, Findings findings) {
        Answer answer = answers.get(new Question(specifier, importer, phase), () -> {
            Findings own = new Findings();
            return new Answer(plugins.resolve(specifier, importer, phase, own), own);
        });
        findings.addAll(answer.findings());
        return answer.target();
    }
}
