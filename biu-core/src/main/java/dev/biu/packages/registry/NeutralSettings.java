package dev.biu.packages.registry;

import java.util.regex.Pattern;

/** The settings of .npmrc that are known to leave the same packages in node_modules, whatever their value. */
final class NeutralSettings {

    private static final Pattern NAMES = Pattern.compile(String.join(
            "|",
            // Where packages come from, and how they travel.
            "//.*|(@.*:)?registry|_auth.*|_password|username|email|always-auth|auth-type|otp|scope",
            "(https?-)?proxy|no-?proxy|ca|cafile|cert|certfile|key|keyfile|strict-ssl|local-address|maxsockets",
            "fetch-.*|prefer-o(ff|n)line|offline|user-agent|replace-registry-host|omit-lockfile-registry-resolved",
            // Where npm keeps things.
            "cache(-.*)?|tmp|(global-|local-)?prefix|userconfig|globalconfig|logs-.*|store-dir|npm-version|node-gyp",
            // What it says.
            "audit(-level)?|fund|loglevel|progress|color|unicode|timing|update-notifier|foreground-scripts|spin|depth",
            "engine-strict|yes|json|long|parseable",
            // Other commands.
            "init[-.].*|save(-.*)?|access|provenance|message|git-tag-version|sign-git-.*|commit-hooks|preid",
            "tag-version-prefix|editor|browser|viewer|shell|script-shell|node-options|if-present|unsafe-perm",
            "scripts-prepend-node-path|format-package-lock",
            // Downloads and compilers of the install scripts of packages.
            "python|msvs[-_]version|disturl|nodedir|.*[-_](mirror|binary[-_](site|host)|cdnurl|download[-_]host)"));

    private NeutralSettings() {}

    static boolean contains(String name) {
        return NAMES.matcher(name).matches();
    }
}
