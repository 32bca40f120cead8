package dev.biu.bundle;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Hooks;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Role;
import dev.biu.source.text.Code;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The hooks in Java, then those of the script, as one. */
record AllHooks(List<Hooks> members) implements Hooks {

    /** Returns these hooks with others before them. */
    AllHooks after(List<Hooks> first) {
        return first.isEmpty()
                ? this
                : new AllHooks(Stream.concat(first.stream(), members.stream()).toList());
    }

    @Override
    public void preprocess(Sources sources) {
        for (Hooks member : members) {
            call(member, "preprocess", hooks -> {
                hooks.preprocess(sources);
                return true;
            });
        }
    }

    @Override
    public String transformHtml(String html, String path) {
        String result = html;
        for (Hooks member : members) {
            String input = result;
            result = call(member, "transformHtml", hooks -> hooks.transformHtml(input, path));
        }
        return result;
    }

    @Override
    public boolean filterUrl(String url, String path) {
        return members.stream().allMatch(member -> call(member, "filterUrl", hooks -> hooks.filterUrl(url, path)));
    }

    /** Code that a hook changed no longer fits its source map. */
    Piece.Text minify(Piece.Text piece) {
        if (piece.ref().role() == Role.WEB_MANIFEST) {
            return piece;
        }
        String path = piece.path();
        String code = piece.code().text();
        for (Hooks member : members) {
            String input = code;
            Optional<String> minified = path.endsWith(".css")
                    ? call(member, "minifyCss", hooks -> hooks.minifyCss(input, path))
                    : call(member, "minifyJs", hooks -> hooks.minifyJs(input, path));
            code = minified.orElse(input);
        }
        return code.equals(piece.code().text()) ? piece : piece.with(Code.of(code));
    }

    private static <T> T call(Hooks member, String name, Function<Hooks, T> hook) {
        try {
            return Objects.requireNonNull(hook.apply(member), "it returned null");
        } catch (BiuException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new BiuException(
                    Diagnostic.error("The hook " + member.getClass().getName() + "." + name + " failed: " + e), e);
        }
    }
}
