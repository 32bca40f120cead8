package dev.biu.frontend;

import dev.biu.frontend.Inputs.Question;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides which environment variables a run depended on. */
final class Variables {
    /** Tools take all variables that start so, from a copy that is not watched. */
    private static final List<String> PREFIXES = List.of(
            "VITE_",
            "REACT_APP_",
            "VUE_APP_",
            "NG_",
            "NEXT_",
            "NUXT_",
            "NITRO_",
            "PUBLIC_",
            "UMI_",
            "ASTRO_",
            "PARCEL_",
            "RSPACK_",
            "WEBPACK_",
            "ESBUILD_",
            "ROLLDOWN_",
            "BABEL_",
            "BROWSERSLIST",
            "SASS_",
            "TAILWIND_",
            "NODE_ENV",
            "NODE_PATH",
            "TZ");

    /** Tools ask these about the terminal, the machine and the job. They differ between builds, and reach no result. */
    private static final Pattern ABOUT_THE_MACHINE = Pattern.compile(
            "(?i)_|PATH|PWD|OLDPWD|INIT_CWD|HOME|USER|USERPROFILE|SHLVL|SHELL"
                    + "|TERM.*|COLORTERM|COLUMNS|TMPDIR|TMP|TEMP|NODE|NODE_OPTIONS|BIU_.*|MAVEN_.*|XDG_.*|npm_.*|BUILD_ID|BUILD_NUMBER|RUN_ID");

    private Variables() {}

    static Set<String> questions(References references, Observations observed, Commands commands) {
        Set<String> questions = new TreeSet<>();
        PREFIXES.forEach(prefix -> questions.add(Question.PREFIX.about(prefix)));
        Stream.concat(references.variables.stream(), commands.variables.stream())
                .filter(name -> !name.equals("PATH") && !name.startsWith("npm_") && !name.equals("NODE_OPTIONS"))
                .forEach(name -> questions.add(question(name)));
        Stream.concat(references.words.stream(), observed.variables.stream())
                .filter(name -> !ABOUT_THE_MACHINE.matcher(name).matches())
                .forEach(name -> questions.add(question(name)));
        return questions;
    }

    private static String question(String name) {
        return (name.endsWith("_") ? Question.PREFIX : Question.VARIABLE).about(name);
    }
}
