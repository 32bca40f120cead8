package dev.biu.packages.manager;

import java.util.List;

/** The package managers that biu runs, and how each is called. */
enum ManagerKind {
    NPM("npm", "npm"),
    PNPM("pnpm", "pnpm"),
    YARN_CLASSIC("yarn", "yarn"),
    YARN("yarn", "@yarnpkg/cli-dist"),
    BUN("bun", "bun");

    private final String command;
    private final String packageName;

    ManagerKind(String command, String packageName) {
        this.command = command;
        this.packageName = packageName;
    }

    String command() {
        return command;
    }

    /** Returns the package in which its makers publish it. */
    String packageName() {
        return packageName;
    }

    /** Returns the arguments that install everything, devDependencies too, and ask nothing. */
    List<String> install(boolean locked, boolean offline) {
        String words = switch (this) {
            case NPM -> (locked ? "ci" : "install") + " --include=dev --no-audit --no-fund";
            case PNPM ->
                "install --prod=false --config.confirmModulesPurge=false --reporter=append-only "
                        + (locked ? "--frozen-lockfile" : "--no-frozen-lockfile");
            case YARN_CLASSIC ->
                "install --production=false --non-interactive --no-progress --check-files"
                        + (locked ? " --frozen-lockfile" : "");
            case YARN -> "install " + (locked ? "--immutable" : "--no-immutable");
            case BUN -> "install --no-progress" + (locked ? " --frozen-lockfile" : "");
        };
        // Yarn takes it as a variable, and Bun has no such mode.
        return List.of((offline && this != YARN && this != BUN ? words + " --offline" : words).split(" "));
    }
}
