package dev.biu.engine;

import java.util.List;

/** What biu borrows. Versions change together with the digests in {@code digests.properties}. */
enum Engine {
    ESBUILD("esbuild", Engines.ESBUILD_VERSION, " Or name an executable of your own in the esbuildBinary parameter."),
    DART_SASS("Dart Sass", "1.109.0", " Or name an executable of your own in the sassBinary parameter."),
    LIBSASS("jsass", "5.11.1", " Or remove the sassEngine parameter to use Dart Sass."),
    JAVET("Javet", "5.0.6", " Only hooks and compilers that are written in JavaScript need it."),
    TYPESCRIPT("TypeScript", "7.1.2", " Or turn the typeCheck parameter off."),
    BROTLI("Brotli4j", "1.23.0", " Or take br out of the precompress parameter.");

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
        return new Release(this, version).title();
    }

    String version() {
        return version;
    }

    /** Returns a sentence to append to a remedy, or nothing. */
    String alternative() {
        return alternative;
    }

    /** Returns the current release, and then the one on Maven Central if that is another. */
    List<Release> releases() {
        List<String> versions = switch (this) {
            case ESBUILD -> Engines.ESBUILD_VERSIONS;
            case DART_SASS -> List.of(version, EngineInstaller.BUNDLED_SASS);
            default -> List.of(version);
        };
        return versions.stream().map(each -> new Release(this, each)).toList();
    }
}
