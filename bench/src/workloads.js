// @ts-check
// The projects to build. Each is generated, the same every time.
import fs from "node:fs";
import path from "node:path";
import { createHash } from "node:crypto";
import { crc32, deflateSync } from "node:zlib";
import { dashboard, DASHBOARD_PACKAGES, lazyRoutes } from "./routes.js";

/**
 * @typedef {(name: string, content: string | Buffer) => void} Write writes a file below the source folder
 *
 * @typedef {object} Workload
 * @property {Record<string, string>} dependencies
 * @property {string[]} peers the other tools that can build it
 * @property {(write: Write, project: string) => void} generate runs after the packages are installed
 * @property {string} [heap] a cap on Maven's heap
 * @property {number} [latencyTarget] milliseconds from save to screen
 * @property {"react" | "vue"} [framework] whose plugin Vite's dev server needs; its times are then the target
 * @property {string} [tenfoldOf] the workload with a tenth of its components
 * @property {{ script: string, style: string }} [edited] files that hold `edit-0`, which shows on the page
 */

export const REPOSITORY = path.resolve(import.meta.dirname, "../..");
export const SOURCES = "src/main/frontend";

const MARKER_SCRIPT = `
document.body.append(Object.assign(document.createElement("p"), { id: "edited", textContent: "edit-0" }));
`;
const MARKER_STYLE = `\n:root { --edited: edit-0; }\n`;

const APP_PACKAGES = { "lodash-es": "4.18.1", bootstrap: "5.3.9" };
const REACT_PACKAGES = { ...APP_PACKAGES, react: "19.3.1", "react-dom": "19.3.1", "@vitejs/plugin-react": "6.3.1" };
const VUE_PACKAGES = { ...APP_PACKAGES, vue: "3.5.48", "@vitejs/plugin-vue": "6.1.2" };

/** @type {Record<string, Workload>} */
export const WORKLOADS = {
  example: {
    dependencies: {},
    peers: [],
    generate: example,
    latencyTarget: 100,
    edited: { script: "js/shop.ts", style: "styles/site.scss" },
  },
  small: {
    dependencies: {},
    peers: ["frontend", "vite", "bun"],
    generate: small,
    latencyTarget: 100,
    edited: { script: "main.ts", style: "style.css" },
  },
  app: {
    dependencies: REACT_PACKAGES,
    peers: ["frontend", "vite"],
    generate: (write) => app(write, 500),
    framework: "react",
    edited: { script: "components/Card0.tsx", style: "theme.scss" },
  },
  vue: {
    dependencies: VUE_PACKAGES,
    peers: ["frontend", "vite"],
    generate: (write) => vue(write, 500),
    framework: "vue",
    edited: { script: "components/Card0.vue", style: "theme.scss" },
  },
  app10: {
    dependencies: REACT_PACKAGES,
    peers: ["vite"],
    generate: (write) => app(write, 5000),
    framework: "react",
    tenfoldOf: "app",
    edited: { script: "components/Card0.tsx", style: "theme.scss" },
  },
  vue10: {
    dependencies: VUE_PACKAGES,
    peers: ["vite"],
    generate: (write) => vue(write, 5000),
    framework: "vue",
    tenfoldOf: "vue",
    edited: { script: "components/Card0.vue", style: "theme.scss" },
  },
  dashboard: { dependencies: DASHBOARD_PACKAGES, peers: ["frontend", "vite"], generate: dashboard },
  routes: { dependencies: {}, peers: ["vite"], generate: (write) => lazyRoutes(write, 500) },
  routes10: { dependencies: {}, peers: [], generate: (write) => lazyRoutes(write, 5000) },
  pages: { dependencies: {}, peers: [], generate: (write) => pages(write, 2000) },
  three10: {
    dependencies: { three: "0.180.0" },
    peers: ["frontend", "vite", "bun"],
    generate: three10,
  },
  site: { dependencies: {}, peers: ["frontend", "vite", "bun"], generate: (write) => site(write, 1000), heap: "512m" },
  site10: { dependencies: {}, peers: [], generate: (write) => site(write, 10_000), heap: "512m" },
};

/** @type {(count: number) => number[]} */
const upTo = (count) => [...Array(count).keys()];

/** @type {(title: string, head: string, body: string) => string} */
const page = (title, head, body) => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <title>${title}</title>
    ${head}
  </head>
  <body>
    ${body}
  </body>
</html>
`;

/** @type {(style: string, script: string) => string} */
const tags = (style, script) => `<link rel="stylesheet" href="${style}"><script type="module" src="${script}"></script>`;

/** @type {Workload["generate"]} */
function example(_write, project) {
  fs.cpSync(path.join(REPOSITORY, "examples/site/src"), path.join(project, "src"), { recursive: true });
  fs.appendFileSync(path.join(project, SOURCES, "js/shop.ts"), MARKER_SCRIPT);
  fs.appendFileSync(path.join(project, SOURCES, "styles/site.scss"), MARKER_STYLE);
}

/** @param {Write} write */
function small(write) {
  write("index.html", page("Small", tags("./style.css", "./main.ts"), "<h1>Hello</h1><button>0</button>"));
  write("style.css", `body { font: 16px system-ui; margin: 2rem; }\nh1 { color: teal; }${MARKER_STYLE}`);
  write(
    "main.ts",
    `const button = document.querySelector("button")!;
let count: number = 0;
button.addEventListener("click", () => (button.textContent = String(++count)));${MARKER_SCRIPT}`,
  );
}

const HELPERS = ["camelCase", "kebabCase", "startCase", "capitalize", "deburr", "truncate", "upperFirst", "escape"];
const THEME = `$primary: #6f42c1;\n@import "bootstrap/scss/bootstrap";${MARKER_STYLE}`;

/** @type {(write: Write, components: number) => void} */
function app(write, components) {
  const cards = upTo(components);
  write("index.html", page("App", tags("./theme.scss", "./main.tsx"), '<div id="root"></div>'));
  write("theme.scss", THEME);
  write(
    "main.tsx",
    `import { createRoot } from "react-dom/client";
${cards.map((n) => `import { Card${n} } from "./components/Card${n}";`).join("\n")}

createRoot(document.getElementById("root")!).render(
  <main className="container">
${cards.map((n) => `    <Card${n} title="card number ${n}" />`).join("\n")}
  </main>,
);
`,
  );
  for (const n of cards) {
    const helper = HELPERS[n % HELPERS.length];
    write(
      `components/Card${n}.tsx`,
      `import { useState } from "react";
import { ${helper}, sortBy } from "lodash-es";

interface Props {
  title: string;
}

const items = [{ name: "first ${n}", rank: ${n % 7} }, { name: "second ${n}", rank: ${n % 5} }];

export function Card${n}({ title }: Props) {
  const [open, setOpen] = useState<boolean>(false);
  return (
    <section className="card my-2">
      ${n === 0 ? '<h2 id="edited">edit-0</h2>' : ""}
      <button className="btn btn-primary" onClick={() => setOpen(!open)}>{${helper}(title)}</button>
      {open && <ul>{sortBy(items, "rank").map((item) => <li key={item.name}>{item.name}</li>)}</ul>}
    </section>
  );
}
`,
    );
  }
}

/** @type {(write: Write, components: number) => void} */
function vue(write, components) {
  const cards = upTo(components);
  write("index.html", page("Vue", tags("./theme.scss", "./main.ts"), '<div id="root"></div>'));
  write("theme.scss", THEME);
  write("main.ts", `import { createApp } from "vue";\nimport App from "./App.vue";\n\ncreateApp(App).mount("#root");\n`);
  write(
    "App.vue",
    `<script setup lang="ts">
${cards.map((n) => `import Card${n} from "./components/Card${n}.vue";`).join("\n")}
</script>

<template>
  <main class="container">
${cards.map((n) => `    <Card${n} title="card number ${n}" />`).join("\n")}
  </main>
</template>
`,
  );
  for (const n of cards) {
    const helper = HELPERS[n % HELPERS.length];
    write(
      `components/Card${n}.vue`,
      `<script setup lang="ts">
import { ref } from "vue";
import { ${helper}, sortBy } from "lodash-es";

defineProps<{ title: string }>();

const items = [{ name: "first ${n}", rank: ${n % 7} }, { name: "second ${n}", rank: ${n % 5} }];
const open = ref<boolean>(false);
</script>

<template>
  <section class="card my-2">
    ${n === 0 ? '<h2 id="edited">edit-0</h2>' : ""}
    <button class="btn btn-primary" @click="open = !open">{{ ${helper}(title) }}</button>
    <ul v-if="open"><li v-for="item in sortBy(items, 'rank')" :key="item.name">{{ item.name }}</li></ul>
  </section>
</template>
`,
    );
  }
}

/** @type {Workload["generate"]} */
function three10(write, project) {
  const copies = upTo(10).map((n) => `copy${n}`);
  for (const copy of copies) {
    fs.cpSync(path.join(project, "node_modules/three/src"), path.join(project, SOURCES, copy), { recursive: true });
  }
  write("index.html", page("Three", '<script type="module" src="./main.js"></script>', ""));
  const imports = copies.map((copy) => `import * as ${copy} from "./${copy}/Three.js";\n`);
  write("main.js", `${imports.join("")}window.copies = { ${copies.join(", ")} };\n`);
}

/**
 * @param {Write} write
 * @param {number} pages each with five images of its own
 */
function site(write, pages) {
  small(write);
  for (const n of upTo(pages - 1)) {
    const folder = `section${Math.floor(n / 100)}`;
    const figures = upTo(5).map((image) => {
      write(`${folder}/img/${n}-${image}.png`, png(`${n}-${image}`));
      return `<figure>
      <img src="./img/${n}-${image}.png" alt="Figure ${image}">
      <figcaption>${`Some words about <em>figure ${image}</em> of page ${n}. `.repeat(8)}</figcaption>
    </figure>`;
    });
    const body = `<h1>Page ${n}</h1><a href="../index.html">Home</a><button>0</button>${figures.join("\n    ")}`;
    write(`${folder}/page${n}.html`, page(`Page ${n}`, tags("../style.css", "../main.ts"), body));
  }
  const images = upTo(5).map((image) => {
    write(`img/${image}.png`, png(`home-${image}`));
    return `<img src="./img/${image}.png" alt="">`;
  });
  write("index.html", page("Home", tags("./style.css", "./main.ts"), `<button>0</button>${images.join("")}`));
}

/**
 * @param {Write} write
 * @param {number} count each with a script and a stylesheet of its own, which import shared ones
 */
function pages(write, count) {
  write("shared/base.css", "body { font: 16px system-ui; margin: 2rem; }\n");
  write("shared/greet.ts", "export function greet(name: string) {\n  document.body.append(`Hello, ${name}`);\n}\n");
  write("index.html", page("Home", "", '<a href="section0/page0.html">First page</a>'));
  for (const n of upTo(count - 1)) {
    const path = `section${Math.floor(n / 100)}/page${n}`;
    write(`${path}.html`, page(`Page ${n}`, tags(`./page${n}.css`, `./page${n}.ts`), `<h1>Page ${n}</h1>`));
    write(`${path}.css`, `@import "../shared/base.css";\nh1 { margin-top: ${n}px; }\n`);
    write(`${path}.ts`, `import { greet } from "../shared/greet";\n\ngreet("page ${n}");\n`);
  }
}

/**
 * Returns 32 by 32 pixels of grey noise, about 1 kB.
 * @param {string} seed
 */
function png(seed) {
  /** @type {(type: string, data: Buffer) => Buffer} */
  const chunk = (type, data) => {
    const framed = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    framed.writeUInt32BE(data.length);
    framed.writeUInt32BE(crc32(framed.subarray(4, -4)), framed.length - 4);
    return framed;
  };
  const rows = createHash("shake128", { outputLength: 33 * 32 }).update(seed).digest();
  for (const row of upTo(32)) rows[row * 33] = 0;
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.from([0, 0, 0, 32, 0, 0, 0, 32, 8, 0, 0, 0, 0])),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}
