package dev.biu.engine.javet;

import java.nio.file.Path;
import java.util.List;

/**
 * A call of a function in one of biu's own scripts. Values are those of {@link dev.biu.io.Json}.
 *
 * @param script a class-path resource: a CommonJS module whose functions take the {@code Build} of {@code runtime.js}
 *     and then the arguments
 * @param activity the subject of an error message, such as "The hook minifyJs"
 * @param subject the file to blame when the stack names none
 * @param answers what the script may ask while it runs
 */
public record NodeCall(
        String script, String function, List<Object> arguments, String activity, Path subject, Answers answers) {

    /** Answers a script's questions. A {@link dev.biu.api.BiuException} is thrown on in the script. */
    @FunctionalInterface
    public interface Answers {
        Object answer(String question, List<Object> arguments);
    }
}
