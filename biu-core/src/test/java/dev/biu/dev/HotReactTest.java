package dev.biu.dev;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.biu.api.Option;
import dev.biu.api.TemplateDirectory;
import dev.biu.source.text.MapIndex;
import dev.biu.source.text.SourceMap;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HotReactTest extends HotTestCase {
    private static final String COUNTER = """
            import { useState } from "react";
            import type { Nothing } from "no-such-package";
            import { AlsoNothing } from "./types";
            import { label } from "./label";

            export function Counter(_: Nothing & AlsoNothing) {
              const [count, setCount] = useState<number>(0);
              return <button onClick={() => setCount(count + 1)}>{label} one {count}</button>;
            }
            """;

    @BeforeEach
    void writeApplication() throws IOException {
        write("main.tsx", """
                import { createRoot } from "react-dom/client";
                import App from "./App";
                createRoot(document.getElementById("app")!).render(<App />);""");
        write("App.tsx", """
                import { Counter } from "./Counter";
                export default function App() { return <main><Counter /></main>; }""");
        write("Counter.tsx", COUNTER);
        write("types.d.ts", "export interface AlsoNothing {}");
        write("label.ts", "export const label = 'a';");
    }

    @Test
    void componentsKeepTheirStateUntilTheirHooksChange() throws IOException {
        openAndCount();
        edit("Counter.tsx", "one", "two");
        shows("a two 1", 1);
        edit("label.ts", "'a'", "'b'");
        shows("b two 1", 1);
        settle();
        edit("App.tsx", "<Counter />", "<Counter />!");
        shows("b two 1!", 1);

        write(
                "Counter.tsx",
                COUNTER.replace("{ useState }", "{ useRef, useState }").replace("  const [", "  useRef(0); const ["));
        shows("b one 0!", 1);
        reloadShows("b one 0!");
        edit("main.tsx", "<App />", "<><App />?</>");
        shows("b one 0!?", 3);
    }

    @Test
    void customHooksWrappersAndNamelessComponentsCount() throws IOException {
        write("useCount.ts", """
                import { useState } from "react";
                export function useCount() { const [n, set] = useState(0); return [n, () => set(n + 1)] as const; }""");
        write("Counter.tsx", """
                import { memo } from "react";
                import { useCount } from "./useCount";
                import Mark from "./Mark";
                export const SIZE = 3;
                export const Counter = memo(() => {
                  const [count, add] = useCount();
                  return <button onClick={add}>a one {count}<Mark /></button>;
                });""");
        write("Mark.jsx", "export default () => <i></i>;");
        openAndCount();
        edit("Counter.tsx", "one", "two");
        shows("a two 1", 1);
        edit("Mark.jsx", "</i>", ".</i>");
        shows("a two 1.", 1);
        edit("useCount.ts", "n + 1", "n + 10");
        tab.expect("performance.getEntriesByType('resource').some(entry => entry.name.includes('useCount'))", "true");
        edit("Counter.tsx", "two", "three");
        shows("a three 1.", 1);
        click("button");
        shows("a three 11.", 1);
        edit("useCount.ts", "useState(0)", "useState(5)");
        shows("a three 5.", 1);
    }

    @Test
    void errorsShowInTheOverlayAndMendingThemKeepsTheState() throws IOException {
        openAndCount();
        edit("Counter.tsx", "return <", "return + <<");
        tab.expect(OVERLAY + ".includes('Counter.tsx:8')", "true");
        write("Counter.tsx", COUNTER.replace("one", "two"));
        shows("a two 1", 1);
        tab.expect("!" + OVERLAY, "true");

        edit("Counter.tsx", "{label}", "{label.no.such}");
        tab.page().waitForFunction(OVERLAY + "?.includes(\"reading 'such'\")");
        settle();
        tab.clearFaults();
        tab.expect("!!" + OVERLAY, "true");
        write("Counter.tsx", COUNTER.replace("one", "three"));
        shows("a three 1", 1);

        write("Counter.tsx", COUNTER + "throw new Error('<b>at once</b>');");
        tab.expect(OVERLAY + ".includes('<b>at once</b>')", "true");
        write("Counter.tsx", COUNTER);
        shows("a one 1", 1);
        tab.expect("!" + OVERLAY, "true");
    }

    @Test
    void filesComeAndGoWithTheirStylesAndImages() throws IOException {
        write("base.css", "main { order: 1 }");
        edit("App.tsx", "export default", "import './base.css'; export default");
        openAndCount();

        write("dot.svg", TestSite.image(7));
        write("Badge.module.scss", ".badge { order: 2 }");
        write("Badge.tsx", """
                import styles from "./Badge.module.scss";
                import dot from "./dot.svg";
                export const Badge = () => <b className={styles.badge}>new<img src={dot} /></b>;""");
        write("App.tsx", """
                import "./base.css";
                import { Counter } from "./Counter";
                import { Badge } from "./Badge";
                export default function App() { return <main><Counter /><Badge /></main>; }""");
        shows("a one 1new", 1);
        tab.expect("[style('main', 'order'), style('b', 'order'), document.images[0].naturalWidth]", "[\"1\",\"2\",7]");

        write("Badge.module.scss", ".loud { z-index: 4 } .badge { composes: loud; order: 3 }");
        tab.expect("[style('b', 'order'), style('b', 'zIndex')]", "[\"3\",\"4\"]");
        write("dot.svg", TestSite.image(9));
        tab.expect("document.images[0].naturalWidth", "9");
        settle();
        tab.expect("[document.styleSheets.length, loads]", "[1,1]");

        Files.move(directory.resolve("src/Badge.tsx"), directory.resolve("src/Tag.tsx"));
        edit("App.tsx", "./Badge", "./Tag");
        edit("App.tsx", "import \"./base.css\";", "");
        tab.expect("style('main', 'order')", "\"0\"");
        edit("Tag.tsx", "new", "moved");
        shows("a one 1moved", 1);
        reloadShows("a one 0moved");
    }

    @Test
    void chunksThatLoadAfterAnUpdateAreBroughtUpToDate() throws IOException {
        write("App.tsx", """
                import { lazy, Suspense, useState } from "react";
                import { Counter } from "./Counter";
                const Late = lazy(() => import("./Late"));
                export default function App() {
                  const [shown, show] = useState(false);
                  return <main><Counter /><a onClick={() => show(true)} /><Suspense>{shown && <Late />}</Suspense></main>;
                }""");
        write("Late.tsx", """
                import { useState } from "react";
                import { label } from "./label";
                import "./late.css";
                export default function Late() { const [n] = useState(5); return <u> {label} late {n}</u>; }""");
        write("late.css", "u { order: 1 }");
        openAndCount();

        edit("Late.tsx", "late {", "later {");
        edit("late.css", "1", "2");
        edit("label.ts", "'a'", "'b'");
        shows("b one 1", 1);
        settle();
        edit("Counter.tsx", "one", "two");
        shows("b two 1", 1);
        settle();
        click("a");
        shows("b two 1 b later 5", 1);
        tab.expect("style('u', 'order')", "\"2\"");

        write("late.css", "u { z-index: 3 }");
        tab.expect("[style('u', 'order'), style('u', 'zIndex')]", "[\"0\",\"3\"]");
        settle();
        edit("App.tsx", "</main>", ":</main>");
        shows("b two 1 b later 5:", 1);
        tab.expect("style('u', 'order')", "\"0\"");
    }

    @Test
    void aCheckoutOfManyFilesIsAnUpdateToo() throws IOException {
        List<String> names = IntStream.range(0, 40).mapToObj(n -> "Part" + n).toList();
        for (String name : names) {
            write(name + ".tsx", "export default function " + name + "() { return <i>x</i>; }");
            edit("App.tsx", "export default", "import " + name + " from './" + name + "'; export default");
            edit("App.tsx", "</main>", "<" + name + " /></main>");
        }
        open("main.tsx", "a one 0" + "x".repeat(40));
        click("button");
        for (String name : names) {
            edit(name + ".tsx", ">x<", ">y<");
        }
        shows("a one 1" + "y".repeat(40), 1);
    }

    @Test
    void theMapOfAnUpdateLeadsToTheSourceThatTheBundleNames() throws IOException {
        openAndCount();
        edit("Counter.tsx", "setCount(count + 1)", "{ window.stack = new Error().stack; }");
        edit("Counter.tsx", "one", "two");
        shows("a two 1", 1);
        click("button");
        Matcher frame = Pattern.compile("(http://\\S+):(\\d+):(\\d+)").matcher((String) tab.evaluate("stack"));
        assertThat(frame.find()).isTrue();
        URI script = URI.create(frame.group(1));
        String address = script.resolve(script.getRawPath() + ".map").toString();
        SourceMap map = SourceMap.parse((String) tab.evaluate("fetch('" + address + "').then(reply => reply.text())"));
        assertThat(map.sources()).containsExactly("src/Counter.tsx");
        assertThat(new MapIndex(map).origin(Integer.parseInt(frame.group(2)) - 1, Integer.parseInt(frame.group(3)) - 1))
                .map(MapIndex.Place::line)
                .contains(7);
    }

    @Test
    void aTailwindClassComesWithItsComponent() throws IOException {
        project.write("tailwind.config.js", "export default { content: ['./src/*.tsx'] }");
        expectAClassToComeWithItsComponent("@tailwind utilities;", 7);
    }

    @Test
    void soDoesOneOfTailwind4() throws IOException {
        project.write("package.json", "{ \"dependencies\": { \"tailwindcss\": \"4.0.8\" } }");
        options = options.with(Option.DEPENDS, "auto");
        expectAClassToComeWithItsComponent("@import 'tailwindcss';", 70);
    }

    private void expectAClassToComeWithItsComponent(String stylesheet, int order) throws IOException {
        write("site.css", stylesheet);
        edit("main.tsx", "import App", "import './site.css'; import App");
        openAndCount();
        edit("Counter.tsx", "<button", "<button className='order-" + order + "'");
        tab.expect("style('button', 'order')", "\"" + order + "\"");
        shows("a one 1", 1);
    }

    @Test
    void componentsInAServerRenderedPageUpdateThroughTheProxy() throws IOException {
        project.write("templates/orders.html", PAGE.replace("MAIN", "main.tsx"));
        HttpServer backend = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        backend.createContext("/", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().add("Content-Type", "text/html");
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(Files.readAllBytes(directory.resolve("target/t/orders.html")));
            }
        });
        backend.start();
        try {
            options = options.with(
                            Option.PROXY,
                            Map.of(
                                    "/",
                                    "http://localhost:" + backend.getAddress().getPort()))
                    .with(
                            Option.TEMPLATE_DIRECTORIES,
                            List.of(new TemplateDirectory(
                                    directory.resolve("templates"), directory.resolve("target/t"))));
            visit("orders");
            shows("a one 0", 1);
            click("button");
            edit("Counter.tsx", "one", "two");
            shows("a two 1", 1);
            settle();
            edit("label.ts", "'a'", "'b'");
            shows("b two 1", 1);
            reloadShows("b two 0");
        } finally {
            backend.stop(0);
        }
    }

    private void openAndCount() throws IOException {
        open("main.tsx", "a one 0");
        click("button");
        shows("a one 1", 1);
    }
}
