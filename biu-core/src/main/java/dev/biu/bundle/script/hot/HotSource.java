package dev.biu.bundle.script.hot;

import dev.biu.engine.esbuild.Plugin;
import java.util.List;
import java.util.stream.Stream;

/**
 * One of the project's modules, as esbuild gets it under {@code serve}.
 *
 * @param digest of all that decides its code, apart from where its imports lead
 * @param named the paths from which it imports names
 * @param bare the paths that it imports for their effect alone
 * @param lazy the paths in its {@code import()}s
 * @param runsAlone whether it can be compiled by itself and run in a page that is open
 */
public record HotSource(
        Plugin.Source source,
        String digest,
        List<String> named,
        List<String> bare,
        List<String> lazy,
        boolean runsAlone) {

    public List<String> paths() {
        return Stream.of(named, bare, lazy).flatMap(List::stream).distinct().toList();
    }
}
