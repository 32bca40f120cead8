package dev.biu.maven;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biu.api.GeneratedPage;
import dev.biu.api.GeneratedPage.Chunk;
import dev.biu.api.MinifyOptions;
import dev.biu.api.MinifyOptions.Step;
import dev.biu.api.Naming;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.SourceRule;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.apache.maven.plugin.MojoFailureException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

@MojoTest
class ParametersTest extends MojoFixture {

    @Test
    @InjectMojo(goal = "bundle")
    void leavesTheDefaultsToTheCore(BundleEntry mojo) {
        Options options = options(mojo);

        assertThat(Option.all().stream().filter(options::isSet))
                .containsExactlyInAnyOrder(
                        Option.BUILD_DIRECTORY,
                        Option.OUTPUT_DIRECTORY,
                        Option.ROOT_DIRECTORY,
                        Option.JAVA_DIRECTORIES,
                        Option.TEMPLATE_DIRECTORIES,
                        Option.IN_PLACE,
                        Option.WEB_JARS,
                        Option.TRANSITIVE_WEB_JARS,
                        Option.JAVA_HOOKS,
                        Option.OTHER_BUILDS);
    }

    @Test
    @InjectMojo(goal = "bundle", pom = CONFIGURATION + """
                    <inline>js, css</inline>
                    <entries>
                      a.ts,
                      b.scss
                      c.ts
                    </entries>
                    <pages>*.{html,htm},docs/**</pages>
                    <external><name>lit</name><anyName>a,b</anyName></external>
                    <keepOriginalPaths>true</keepOriginalPaths>
                    <assetExtensions>.GLB;hdr ktx</assetExtensions>
                    <allowedDirectories><directory>../shared</directory></allowedDirectories>
                    """ + END)
    void readsListsFromTextOrElements(BundleEntry mojo) {
        Options options = options(mojo);

        assertThat(options.get(Option.INLINE)).containsExactly("js", "css");
        assertThat(options.get(Option.ENTRIES)).containsExactly("a.ts", "b.scss", "c.ts");
        assertThat(options.get(Option.PAGES)).containsExactly("*.{html,htm}", "docs/**");
        assertThat(options.get(Option.EXTERNAL)).containsExactly("lit", "a,b");
        assertThat(options.get(Option.KEEP_ORIGINAL_PATHS)).containsExactly("true");
        assertThat(options.get(Option.ASSET_EXTENSIONS)).containsExactly("glb", "hdr", "ktx");
        assertThat(options.get(Option.ALLOWED_DIRECTORIES)).containsExactly(directory.resolveSibling("shared"));
    }

    @Test
    @InjectMojo(goal = "bundle", pom = CONFIGURATION + """
                    <excluded>^(a|b){1,2},c$</excluded>
                    <urlFilter>^/img/[a,b]{1,3}$</urlFilter>
                    <excludeSelectors>
                      :is(a, b) img
                      script[data-x="1,2"]
                    </excludeSelectors>
                    """ + END)
    void keepsTheCommasOfRegexesAndSelectors(BundleEntry mojo) {
        Options options = options(mojo);

        assertThat(options.get(Option.EXCLUDED)).contains("^(a|b){1,2},c$");
        assertThat(options.get(Option.URL_FILTER)).containsExactly("^/img/[a,b]{1,3}$");
        assertThat(options.get(Option.EXCLUDE_SELECTORS)).containsExactly(":is(a, b) img", "script[data-x=\"1,2\"]");
    }

    @Test
    @InjectMojo(goal = "bundle", pom = CONFIGURATION + """
                    <define>
                      <APP.NAME>"${project.build.finalName}"</APP.NAME>
                      <property><name>$debug</name><value>false</value></property>
                    </define>
                    <loaders>md=text,glsl=text</loaders>
                    <headers><Access-Control-Allow-Methods>GET, POST</Access-Control-Allow-Methods></headers>
                    <proxy>
                      <api>http://localhost:8080</api>
                      <route>/a/b=http://localhost:8081</route>
                      <route><path>/c</path><target>http://localhost:8082</target></route>
                      <route path="/d" target="http://localhost:8083"/>
                    </proxy>
                    """ + END)
    void readsMapsInEachForm(BundleEntry mojo) {
        Options options = options(mojo);

        assertThat(options.get(Option.DEFINE)).containsOnly(entry("APP.NAME", "\"shop-1\""), entry("$debug", "false"));
        assertThat(options.get(Option.LOADERS)).containsOnly(entry("md", "text"), entry("glsl", "text"));
        assertThat(options.get(Option.HEADERS)).containsOnly(entry("Access-Control-Allow-Methods", "GET, POST"));
        assertThat(options.get(Option.PROXY))
                .containsOnly(
                        entry("/api", "http://localhost:8080"),
                        entry("/a/b", "http://localhost:8081"),
                        entry("/c", "http://localhost:8082"),
                        entry("/d", "http://localhost:8083"));
    }

    @Test
    @InjectMojo(goal = "bundle", pom = CONFIGURATION + """
                    <naming combine.self="override"><js>js/[name].[hash:6].[ext]</js></naming>
                    <minifyOptions>
                      <templateLiterals>false</templateLiterals>
                      <useShortDoctype>true</useShortDoctype>
                      <keepWhitespace><selector>.a, .b</selector></keepWhitespace>
                    </minifyOptions>
                    <sources>
                      <source><selector>x-img</selector><attribute>set</attribute><type>srcset</type></source>
                      <source selector="x-icon" attribute="file"/>
                    </sources>
                    <generatedPages>
                      <page>
                        <filename>app.html</filename>
                        <favicon>icon.svg</favicon>
                        <chunks>
                          <chunk>a.ts</chunk>
                          <chunk><source>b.scss</source><inline>true</inline></chunk>
                          <chunk><external>/x.js</external><attributes><defer/><id>x</id></attributes></chunk>
                        </chunks>
                      </page>
                    </generatedPages>
                    """ + END)
    void readsStructures(BundleEntry mojo) {
        Options options = options(mojo);

        Naming usual = Naming.DEFAULT;
        assertThat(options.get(Option.NAMING))
                .isEqualTo(new Naming(
                        "js/[name].[hash:6].[ext]", usual.css(), usual.asset(), usual.chunk(), usual.page()));
        assertThat(options.get(Option.MINIFY_OPTIONS))
                .isEqualTo(new MinifyOptions(MinifyOptions.DEFAULT.steps(), List.of(".a, .b"))
                        .with(Step.TEMPLATE_LITERALS, false)
                        .with(Step.USE_SHORT_DOCTYPE, true));
        assertThat(options.get(Option.SOURCES))
                .containsExactly(new SourceRule("x-img", "set", "srcset"), new SourceRule("x-icon", "file", "src"));
        List<Chunk> chunks = List.of(
                new Chunk("a.ts", null, false, Map.of()),
                new Chunk("b.scss", null, true, Map.of()),
                new Chunk(null, "/x.js", false, Map.of("defer", "", "id", "x")));
        assertThat(options.get(Option.GENERATED_PAGES))
                .containsExactly(new GeneratedPage("app.html", null, "icon.svg", chunks));
    }

    @Test
    @InjectMojo(goal = "bundle", pom = CONFIGURATION + """
                    <minify>yes</minify>
                    <naming><script>x</script></naming>
                    <minifyOptions><html>off</html></minifyOptions>
                    <sources><source><selector>a</selector></source></sources>
                    """ + END)
    void reportsAllBadValuesTogether(BundleEntry mojo) {
        assertThatThrownBy(mojo::execute)
                .isInstanceOf(MojoFailureException.class)
                .hasMessage("biu found 4 errors, shown above.")
                .hasNoCause();

        assertThat(logged("error"))
                .containsExactly(
                        "Invalid value \"yes\" for the parameter minify. Allowed: true or false.",
                        "Invalid value \"<script>\" for the parameter naming."
                                + " Allowed: the elements js, css, asset, chunk, page.",
                        "Invalid value \"off\" for the parameter minifyOptions.html. Allowed: true or false.",
                        "The parameter sources.source needs the element <attribute>.");
    }

    @Nested
    class WithProperties {

        @BeforeEach
        void setProperties() {
            project.getProperties().setProperty("project.build.sourceEncoding", "ISO-8859-1");
            session.getUserProperties().setProperty("biu.minify", "false");
            session.getUserProperties().setProperty("biu.precompress", "gzip,br");
            session.getUserProperties().setProperty("biu.proxy", "/api=http://localhost:8080");
            session.getUserProperties().setProperty("biu.inline", "css");
        }

        @Test
        @InjectMojo(goal = "bundle", pom = CONFIGURATION + "<inline><kind>js</kind></inline>" + END)
        void takesFromThemWhatThePomLeavesOpen(BundleEntry mojo) {
            Options options = options(mojo);

            assertThat(options.get(Option.ENCODING)).isEqualTo(StandardCharsets.ISO_8859_1);
            assertThat(options.get(Option.MINIFY)).isFalse();
            assertThat(options.get(Option.PRECOMPRESS)).containsExactly("gzip", "br");
            assertThat(options.get(Option.PROXY)).containsOnly(entry("/api", "http://localhost:8080"));
            assertThat(options.get(Option.INLINE)).containsExactly("js");
        }
    }
}
