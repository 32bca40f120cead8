package dev.biu.maven;

import dev.biu.api.Option;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** {@code quarkus:dev} runs from the classes folders and takes no other, so biu keeps those current. */
final class QuarkusDev {

    private QuarkusDev() {}

    static void prepare(OtherGoal quarkus, List<RunSite> sites, Path report) throws IOException {
        String templates = sites.stream()
                .flatMap(site -> site.options().get(Option.TEMPLATE_DIRECTORIES).stream())
                .map(folder -> folder.output().toString())
                .collect(Collectors.joining(File.pathSeparator));
        Path agent = AgentJar.write(report, "QuarkusAgent", Map.of("templates", templates));
        String arguments = quarkus.text("jvmArgs") + " \"-javaagent:" + agent + "\"";
        quarkus.configure(
                configuration -> OtherGoal.child(configuration, "jvmArgs").setValue(arguments));
    }
}
