package dev.biu.maven;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.BiFunction;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/**
 * Runs the sessions of all modules together. Each module leaves word of its own and lets Maven go on; the last one
 * starts them all, in the reactor's order, and waits. So it makes no difference how many threads Maven has.
 */
final class ReactorSessions {
    private static final String KEY = "dev.biu.sessions:";

    private ReactorSessions() {}

    /**
     * Returns the sessions to run now: none before the last module, and then those of all.
     *
     * @param start starts this module's session, given the ports that are taken and the keys. Its result completes when
     *     the session ends, and ends the session when it is completed.
     */
    static List<BiFunction<Set<Integer>, InputStream, CompletableFuture<Boolean>>> arrive(
            MavenSession session,
            MavenProject project,
            String goal,
            Optional<BiFunction<Set<Integer>, InputStream, CompletableFuture<Boolean>>> start) {
        Map<String, Optional<BiFunction<Set<Integer>, InputStream, CompletableFuture<Boolean>>>> arrived =
                SessionValues.get(session, KEY + goal, HashMap::new);
        synchronized (arrived) {
            arrived.put(project.getId(), start);
            List<String> modules =
                    session.getProjects().stream().map(MavenProject::getId).toList();
            return arrived.keySet().containsAll(modules)
                    ? modules.stream()
                            .map(arrived::remove)
                            .flatMap(Optional::stream)
                            .toList()
                    : List.of();
        }
    }

    /** Starts the sessions, gives each of them all keys, and ends them all when one ends. */
    static void run(List<BiFunction<Set<Integer>, InputStream, CompletableFuture<Boolean>>> starts, InputStream keys) {
        Set<Integer> ports = new HashSet<>();
        SharedKeys shared = new SharedKeys(keys);
        List<InputStream> copies =
                starts.stream().map(unused -> shared.newReader()).toList();
        List<CompletableFuture<Boolean>> running = new ArrayList<>();
        try {
            for (int i = 0; i < starts.size(); i++) {
                running.add(starts.get(i).apply(ports, copies.get(i)));
            }
            if (!running.isEmpty()) {
                CompletableFuture.anyOf(running.toArray(CompletableFuture<?>[]::new))
                        .get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            throw new CompletionException(e.getCause());
        } finally {
            running.forEach(session -> session.complete(true));
        }
    }
}
