package dev.biu.engine;

/** What biu borrows. Versions change together with the digests in {@code digests.properties}. */
enum Engine {
    ESBUILD("esbuild", Engines.ESBUILD_VERSION, " Or name an executable of your own in the esbuildBinary parameter."),
    DART_SASS("Dart Sass", "1.109.0", " Or name an executable of your own in the sassBinary parameter."),
    LIBSASS("jsass", "5.11.1", " Or remove the sassEngine parameter to use Dart Sass."),
    JAVET("Javet", "5.0.4", " Only hooks, webp and compilers that are written in JavaScript need it."),
    TYPESCRIPT("TypeScript", "7.1.2", " Or turn the typeCheck parameter off."),
    BROTLI("Brotli4j", "1.23.0", " Only biu-runtime and br in the precompress parameter need it."),
    SHARP("sharp", "0.35.6", " Or remove the webp parameter.");

    private final String name;
    private final String version;
    private final String alternative;

    Engine(String name, String version, String alternative) {
        this.name = name;
        this.version = version;
        this.alternative = alternative;
    }

    String label() {
        return name;
    }

    String title() {
        return current().title();
    }

    String version() {
        return version;
    }

    /** Returns a sentence to append to a remedy, or nothing. */
    String alternative() {
        return alternative;
    }

    Release current() {
        return new Release(this, version);
    }

    /** Returns the release for {@code BIU_ENGINES=maven}, which is older where Maven Central lacks the current one. */
    Release onMavenCentral() {
        return switch (this) {
            case ESBUILD -> new Release(this, Engines.ESBUILD_ON_MAVEN_CENTRAL);
            case DART_SASS -> new Release(this, EngineInstaller.BUNDLED_SASS);
            default -> current();
        };
    }
}
