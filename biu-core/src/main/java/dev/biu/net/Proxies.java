package dev.biu.net;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.io.PercentEncoding;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Proxy settings in the form that command-line tools share: a URL, and a list of hosts to reach directly. */
public final class Proxies {

    private static final Pattern PROXY =
            Pattern.compile("(?i)(?:https?://)?(?:([^:]*)(?::(.*))?@)?(\\[[0-9a-f:]+]|[^\\s:/@]+)(?::([0-9]{1,5}))?/?");
    private static final int MAX_PORT = 65_535;

    private Proxies() {}

    static Optional<ProxyRoute> fromEnvironment(Map<String, String> environment, URI target) {
        String name = target.getScheme().toLowerCase(Locale.ROOT) + "_proxy";
        String url = variable(environment, name);
        String direct = directHosts(environment) + ",localhost,127.0.0.1,[::1]";
        return url.isBlank() || bypassed(direct, target)
                ? Optional.empty()
                : Optional.of(parse(url, name.toUpperCase(Locale.ROOT)));
    }

    /** Returns the list in NO_PROXY. */
    public static String directHosts(Map<String, String> environment) {
        return variable(environment, "no_proxy");
    }

    /** Reads {@code http://user:password@host:port}; {@code setting} names its source in an error. */
    public static ProxyRoute parse(String url, String setting) {
        Matcher parts = PROXY.matcher(url.strip());
        if (!parts.matches() || (parts.group(4) != null && Integer.parseInt(parts.group(4)) > MAX_PORT)) {
            // The value is not shown: it may hold a password.
            throw new BiuException(Diagnostic.error("The setting " + setting + " is not the URL of an HTTP proxy.")
                    .withRemedy("Write it as http://host:port or http://user:password@host:port."));
        }
        Host.Credentials credentials = parts.group(1) == null
                ? null
                : new Host.Credentials(
                        PercentEncoding.decode(parts.group(1)),
                        parts.group(2) == null ? "" : PercentEncoding.decode(parts.group(2)));
        boolean secure = url.strip().toLowerCase(Locale.ROOT).startsWith("https:");
        int port = parts.group(4) != null ? Integer.parseInt(parts.group(4)) : secure ? 443 : 80;
        return new ProxyRoute(new Host.Proxy(parts.group(3), port, credentials), secure);
    }

    /** Tells whether a NO_PROXY list names the target or a domain above it. */
    public static boolean bypassed(String list, URI target) {
        String host = String.valueOf(target.getHost()).toLowerCase(Locale.ROOT);
        for (String entry : list.toLowerCase(Locale.ROOT).split("[,\\s]+", -1)) {
            String domain = entry.replaceFirst("^\\*?\\.", "");
            if (entry.equals("*")
                    || host.equals(domain)
                    || (host + ":" + target.getPort()).equals(domain)
                    || (!domain.isEmpty() && host.endsWith("." + domain))) {
                return true;
            }
        }
        return false;
    }

    private static String variable(Map<String, String> environment, String lowerCaseName) {
        return environment.getOrDefault(
                lowerCaseName, environment.getOrDefault(lowerCaseName.toUpperCase(Locale.ROOT), ""));
    }
}
