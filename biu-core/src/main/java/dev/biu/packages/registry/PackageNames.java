package dev.biu.packages.registry;

/** The form of a package's name. */
public final class PackageNames {

    private static final int MAX_LENGTH = 214;

    private PackageNames() {}

    /** A name that passes is also safe as a folder below node_modules and as a part of a URL. */
    public static boolean isValid(String name) {
        if (name.length() > MAX_LENGTH) {
            return false;
        }
        if (name.startsWith("@")) {
            int slash = name.indexOf('/');
            return slash > 0 && isPart(name.substring(1, slash)) && isPart(name.substring(slash + 1));
        }
        return isPart(name) && !name.startsWith("_") && !name.equalsIgnoreCase("node_modules");
    }

    private static boolean isPart(String part) {
        for (int i = 0; i < part.length(); i++) {
            char c = part.charAt(i);
            if (c >= 128 || !(Character.isLetterOrDigit(c) || c == '-' || c == '_' || c == '.')) {
                return false;
            }
        }
        return !part.isEmpty() && !part.startsWith(".");
    }
}
