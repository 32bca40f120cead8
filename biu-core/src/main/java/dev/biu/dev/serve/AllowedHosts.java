package dev.biu.dev.serve;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps a web page from reading the site by pointing a name of its own at this machine (DNS rebinding). */
final class AllowedHosts {

    private static final Pattern AUTHORITY = Pattern.compile("(\\[[0-9a-f:.]+]|[\\w.-]+?)\\.?(:\\d*)?");
    private static final Pattern ADDRESS = Pattern.compile("\\[.*]|\\d+(\\.\\d+){3}");
    private static final Pattern LOOPBACK = Pattern.compile("(.+\\.)?localhost|127(\\.\\d+){3}|\\[::1]");

    private final List<String> names;

    AllowedHosts(String listeningOn, List<String> allowed) {
        names = Stream.concat(Stream.of(listeningOn), allowed.stream())
                .map(name -> name.toLowerCase(Locale.ROOT)
                        .replaceFirst("^\\*\\.", ".")
                        .replaceFirst(":\\d+$", ""))
                .toList();
    }

    /** An address cannot be rebound, so any is allowed. */
    boolean allowsHost(String hostHeader) {
        String name = nameIn(hostHeader);
        return ADDRESS.matcher(name).matches() || isLoopback(hostHeader) || isListed(name);
    }

    /** Any page can open a WebSocket to any host, and errors quote the sources. */
    boolean allowsOrigin(String origin, String hostHeader) {
        String authority = origin.replaceFirst("^https?://", "");
        return origin.isEmpty() || authority.equalsIgnoreCase(hostHeader) || isListed(nameIn(authority));
    }

    static boolean isLoopback(String authority) {
        return LOOPBACK.matcher(nameIn(authority)).matches();
    }

    private boolean isListed(String name) {
        return !name.isEmpty()
                && names.stream()
                        .anyMatch(allowed -> allowed.equals("*")
                                || allowed.equals(name)
                                || (allowed.startsWith(".") && ("." + name).endsWith(allowed)));
    }

    private static String nameIn(String authority) {
        Matcher parts = AUTHORITY.matcher(authority.toLowerCase(Locale.ROOT));
        return parts.matches() ? parts.group(1) : "";
    }
}
