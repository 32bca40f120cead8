package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.DevSession;
import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.io.InputStream;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;

/** A goal that runs until the user quits. */
abstract class SessionMojo extends BiuMojo {

    SessionMojo(BiuParameters entry) {
        super(entry);
    }

    abstract DevSession start(Options options, Host mavenHost);

    @Override
    final Stage stage() {
        return Stage.ALONE;
    }

    @Override
    final void run(Options options, MavenHost mavenHost) throws MojoFailureException {
        if (hasSources(options)) {
            MavenCopies copies = new MavenCopies();
            MavenCopies.in(options, new ProjectLayout(project()).buildDirectory())
                    .forEach(copies::add);
            mavenHost.beforeWriting(copies::dropDeleted);
            runWithOthers(Optional.of((ports, keys) -> open(withFreePort(options, ports), mavenHost, keys)));
        } else {
            getLog().info("No front-end sources in this module: nothing to watch.");
            runWithOthers(Optional.empty());
        }
    }

    @Override
    final void skipped() throws MojoFailureException {
        runWithOthers(Optional.empty());
    }

    /** An execution in a POM is that module's alone, so no others would come. */
    private void runWithOthers(Optional<BiFunction<Set<Integer>, InputStream, CompletableFuture<Boolean>>> own)
            throws MojoFailureException {
        try {
            ReactorSessions.run(
                    execution().getSource() == MojoExecution.Source.CLI
                            ? ReactorSessions.arrive(
                                    session(), project(), execution().getGoal(), own)
                            : own.stream().toList(),
                    System.in);
        } catch (CompletionException e) {
            if (e.getCause() instanceof MojoFailureException failure) {
                throw failure;
            }
            throw e;
        }
    }

    private static Options withFreePort(Options options, Set<Integer> taken) {
        int port = options.get(Option.PORT);
        while (port != 0 && !taken.add(port)) {
            port++;
        }
        return port == options.get(Option.PORT) ? options : options.with(Option.PORT, port);
    }

    private CompletableFuture<Boolean> open(Options options, Host mavenHost, InputStream keys) {
        if (session().getProjects().size() > 1) {
            getLog().info("Module " + project().getArtifactId() + ":");
        }
        DevSession running;
        try {
            running = start(options, mavenHost);
        } catch (BiuException e) {
            throw new CompletionException(logged(e));
        }
        running.readKeys(keys, System.out);
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        var unused = ended.thenRun(running::close);
        Thread waiter = new Thread(() -> awaitQuit(running, ended), "biu-quit");
        waiter.setDaemon(true);
        waiter.start();
        return ended;
    }

    private void awaitQuit(DevSession running, CompletableFuture<Boolean> ended) {
        try {
            running.awaitQuit();
        } catch (BiuException e) {
            ended.completeExceptionally(logged(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        ended.complete(true);
    }
}
