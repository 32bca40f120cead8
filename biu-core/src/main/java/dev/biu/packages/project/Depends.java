package dev.biu.packages.project;

/** The modes of the parameter {@code depends}. */
public enum Depends {
    AUTO,
    CONFIRM,
    RECORD,
    FROZEN,
    NONE;

    public static Depends of(String value) {
        return switch (value) {
            case "auto" -> AUTO;
            case "confirm" -> CONFIRM;
            case "frozen" -> FROZEN;
            case "none" -> NONE;
            default -> RECORD;
        };
    }

    /** Returns what to do about a package that this mode did not install. */
    public String remedy(String name) {
        return switch (this) {
            case AUTO -> "Check its entry in package.json: an optional package is left out where it does not fit.";
            case CONFIRM -> "Answer yes to install it, or build with depends=auto.";
            case RECORD ->
                "This depends mode records packages and installs none. Build with depends=auto, or run \"npm install "
                        + name + "\".";
            case FROZEN ->
                "With depends=frozen, or the variable CI set, packages come from package-lock.json alone."
                        + " Build once with depends=auto and without CI, and commit package.json and package-lock.json.";
            case NONE ->
                "With depends=none nothing is installed. Add it to the POM as an mvnpm or WebJar dependency,"
                        + " or build with depends=auto.";
        };
    }
}
