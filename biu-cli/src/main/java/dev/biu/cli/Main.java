package dev.biu.cli;

import dev.biu.api.Biu;
import dev.biu.api.BiuException;
import dev.biu.api.DevSession;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.nio.file.Path;
import picocli.CommandLine;

/** The {@code biu} command. */
public final class Main {

    private static final int SUCCESS = 0;
    private static final int FAILED_BUILD = 1;
    private static final int WRONG_USAGE = 2;

    private Main() {}

    /** Runs the command, and exits with 0 on success, 1 on a failed build and 2 on wrong usage. */
    public static void main(String[] arguments) {
        System.exit(run(Path.of("").toAbsolutePath(), Terminal.system(), arguments));
    }

    static int run(Path directory, Terminal terminal, String... words) {
        Arguments arguments;
        Options options;
        try {
            arguments = new Arguments(directory, words);
            if (arguments.has("--help") || arguments.has("--version")) {
                terminal.out()
                        .print(arguments.has("--help") ? arguments.help() : "biu " + Resources.text("version.txt"));
                return SUCCESS;
            }
            options = Defaults.complete(arguments.options());
        } catch (CommandLine.ParameterException | BiuException e) {
            terminal.printError(e.getMessage() + "\n  See biu --help.");
            return WRONG_USAGE;
        }
        CommandHost host = new CommandHost(terminal, options, arguments.has("--offline"), arguments.has("--verbose"));
        try {
            return perform(arguments, options, host, terminal) ? SUCCESS : FAILED_BUILD;
        } catch (BiuException e) {
            e.diagnostics().forEach(each -> terminal.printError(each.format(directory)));
            return FAILED_BUILD;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return FAILED_BUILD;
        }
    }

    private static boolean perform(Arguments arguments, Options options, CommandHost host, Terminal terminal)
            throws InterruptedException {
        if (arguments.has("--build")) {
            Path made = new Standalone(options.get(Option.CACHE_DIRECTORY), host).build(arguments.outfile());
            host.log(Level.INFO, "Made " + made);
            return true;
        }
        if (arguments.has("--go-offline")) {
            return Biu.goOffline(options, host).succeeded();
        }
        if (arguments.has("--check")) {
            return Biu.check(options, host).succeeded();
        }
        if (arguments.has("--record-deps")) {
            return Biu.recordDependencies(options, host).succeeded();
        }
        if (!arguments.has("--serve") && !arguments.has("--watch")) {
            return Biu.bundle(options, host).succeeded();
        }
        try (DevSession session = arguments.has("--serve") ? Biu.serve(options, host) : Biu.watch(options, host)) {
            // Until the first build is over, standard input belongs to its question about packages.
            host.afterFirstBuild(() -> session.readKeys(terminal.in(), terminal.out()));
            session.awaitQuit();
        }
        return true;
    }
}
