package dev.biu.dev.serve;

import dev.biu.dev.http.Headers;
import dev.biu.dev.http.Request;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lets the reload client past a page's Content-Security-Policy, and nothing of the page's own. */
final class SecurityPolicy {

    static final String NONCE = UUID.randomUUID().toString();

    /** With any other list of sources, a nonce would turn {@code 'unsafe-inline'} off. */
    private static final Pattern TAKES_NONCE = Pattern.compile("(?i)'(nonce-|sha\\d+-|strict-dynamic')");

    private SecurityPolicy() {}

    static void admitClient(Headers response, Request request) {
        if (!request.isNavigation()) {
            return;
        }
        String folder = "://" + request.headers().get("Host") + "/@biu/";
        for (String name : List.of("Content-Security-Policy", "Content-Security-Policy-Report-Only")) {
            response.replace(
                    name,
                    policies -> Stream.of(policies.split(",", -1))
                            .map(policy -> admitting(policy, folder))
                            .collect(Collectors.joining(", ")));
        }
    }

    private static String admitting(String policy, String folder) {
        Map<String, String> directives = new LinkedHashMap<>();
        for (String directive : policy.split(";", -1)) {
            String name = directive.strip().split("\\s", 2)[0];
            directives.putIfAbsent(
                    name.toLowerCase(Locale.ROOT), directive.strip().substring(name.length()));
        }
        extend(
                directives,
                directives.containsKey("script-src-elem") ? "script-src-elem" : "script-src",
                sources -> TAKES_NONCE.matcher(sources).find() ? "'nonce-" + NONCE + "'" : "http" + folder);
        extend(directives, "connect-src", sources -> "http" + folder + " ws" + folder);
        directives.remove("");
        return directives.entrySet().stream()
                .map(directive -> directive.getKey() + directive.getValue())
                .collect(Collectors.joining("; "));
    }

    private static void extend(Map<String, String> directives, String name, UnaryOperator<String> more) {
        String sources = directives.getOrDefault(name, directives.get("default-src"));
        if (sources != null) {
            directives.put(name, sources.replaceAll("(?i)\\s+'none'", "") + " " + more.apply(sources));
        }
    }
}
