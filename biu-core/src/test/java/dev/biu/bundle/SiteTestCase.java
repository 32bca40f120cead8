package dev.biu.bundle;

import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty project, in a folder whose name would trip careless quoting. */
abstract class SiteTestCase {

    /** Script for pages: the width of the picture at a URL. */
    static final String WIDTH =
            "const width = async (url) => { const i = new Image(); i.src = url; await i.decode(); return i.naturalWidth };\n";

    static final String COLOR = "getComputedStyle(document.querySelector('p')).color";

    @TempDir
    Path temporary;

    TestSite site;

    @BeforeEach
    void createProject() throws IOException {
        site = new TestSite(Files.createDirectory(temporary.toRealPath().resolve("my C# site (1)")));
    }
}
