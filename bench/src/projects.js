// @ts-check
// Makes a workload into a folder that every tool can build, with its packages installed.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { capture, run } from "./processes.js";
import { REPOSITORY, SOURCES, WORKLOADS } from "./workloads.js";

export const VERSIONS = { frontend: "2.0.2", vite: "8.4.4", "sass-embedded": "1.109.0", bun: "1.5.0" };

export const BIU_VERSION = fs.readFileSync(path.join(REPOSITORY, "pom.xml"), "utf8").match(/<version>(.*?)</)?.[1];

/** @type {(script: string) => string} */
const biuPlugin = (script) => `
<plugin>
  <groupId>dev.biu</groupId><artifactId>biu-maven-plugin</artifactId><version>${BIU_VERSION}</version>
  <configuration><buildScript>${script}</buildScript></configuration>
  <executions><execution><goals><goal>bundle</goal></goals></execution></executions>
</plugin>`;

const FRONTEND_PLUGIN = `
<plugin>
  <groupId>com.github.eirslett</groupId><artifactId>frontend-maven-plugin</artifactId>
  <version>${VERSIONS.frontend}</version>
  <executions>
    <execution><id>install</id><goals><goal>npm</goal></goals></execution>
    <execution>
      <id>build</id><goals><goal>npm</goal></goals><configuration><arguments>run build</arguments></configuration>
    </execution>
  </executions>
</plugin>`;

// Small images stay files, as they do in the other tools.
/** @type {(vue: boolean) => string} */
const viteConfig = (vue) => `import fs from "node:fs";
import path from "node:path";
${vue ? 'import vue from "@vitejs/plugin-vue";' : ""}
const root = path.resolve("${SOURCES}");
export default {
  root,
  base: "./",
  plugins: [${vue ? "vue()" : ""}],
  css: { preprocessorOptions: { scss: { quietDeps: true } } },
  build: {
    outDir: path.resolve("out/vite"),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    rolldownOptions: { input: JSON.parse(fs.readFileSync("pages.json", "utf8")).map((page) => path.resolve(page)) },
  },
};
`;

/** @type {(plugin: string) => string} */
const pom = (plugin) => `<project xmlns="http://maven.apache.org/POM/4.0.0">
<modelVersion>4.0.0</modelVersion>
<groupId>bench</groupId><artifactId>bench</artifactId><version>1</version><packaging>pom</packaging>
<build><plugins>${plugin}</plugins></build>
</project>
`;

/** @type {(file: string, content: string | Buffer) => void} */
export function write(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

/**
 * Fills a folder, unless this version of the generators did so before. Its packages are kept for the next install.
 * @param {string} folder
 * @param {() => Promise<unknown>} fill
 */
export async function once(folder, fill) {
  const hash = createHash("sha256");
  for (const name of ["applications.js", "projects.js", "routes.js", "workloads.js"]) {
    hash.update(fs.readFileSync(path.join(import.meta.dirname, name)));
  }
  const version = hash.digest("hex");
  const stamp = path.join(folder, ".generated");
  if (fs.existsSync(stamp)) {
    if (fs.readFileSync(stamp, "utf8") === version) return folder;
    for (const name of fs.readdirSync(folder)) {
      if (!["node_modules", "package-lock.json"].includes(name)) fs.rmSync(path.join(folder, name), { recursive: true });
    }
  } else if (fs.existsSync(folder)) {
    throw new Error(`${folder} was not made by this benchmark. Move it, or name another --directory.`);
  }
  console.error(`Generating ${folder}`);
  write(stamp, "unfinished");
  await fill();
  write(stamp, version);
  return folder;
}

/** @type {(folder: string, manifest: object) => Promise<unknown>} */
export function install(folder, manifest) {
  write(path.join(folder, "package.json"), JSON.stringify({ private: true, type: "module", ...manifest }, null, 2));
  return run({ argv: ["npm", "install", "--no-audit", "--no-fund"], cwd: folder });
}

/** @type {(directory: string) => Promise<string>} */
export function emptyProject(directory) {
  const folder = path.join(directory, "empty");
  return once(folder, async () => write(path.join(folder, "pom.xml"), pom("")));
}

/** @type {(directory: string) => Promise<string>} */
export async function bunExecutable(directory) {
  const folder = path.join(directory, "bun");
  await once(folder, () => install(folder, { dependencies: { bun: VERSIONS.bun } }));
  return path.join(folder, "node_modules/.bin/bun");
}

/**
 * @param {string} directory
 * @param {string} name
 * @param {boolean} ownBuild whether biu runs Vite, as frontend-maven-plugin does
 */
export function project(directory, name, ownBuild = false) {
  const { dependencies, peers, generate } = WORKLOADS[name];
  const folder = path.join(directory, ownBuild ? `own-${name}` : name);
  const sources = path.join(folder, SOURCES);
  return once(folder, async () => {
    if (peers.length > 0) {
      const sass = "bootstrap" in dependencies ? { "sass-embedded": VERSIONS["sass-embedded"] } : {};
      const devDependencies = { vite: VERSIONS.vite, ...sass };
      await install(folder, { scripts: { build: "vite build -c peer.vite.js" }, dependencies, devDependencies });
      write(path.join(folder, "peer.vite.js"), viteConfig("vue" in dependencies));
      write(path.join(folder, "pom-frontend.xml"), pom(FRONTEND_PLUGIN));
      await linkNode(folder);
    }
    write(path.join(folder, "pom.xml"), pom(biuPlugin(ownBuild ? "build" : "false")));
    write(path.join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: { jsx: "react-jsx" } }));
    generate((file, content) => write(path.join(sources, file), content), folder);
    const pages = fs.readdirSync(sources, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".html"));
    write(path.join(folder, "pages.json"), JSON.stringify(pages.sort().map((page) => `${SOURCES}/${page}`)));
  });
}

/**
 * Gives frontend-maven-plugin the Node.js of this machine in place of its download.
 * @param {string} folder
 */
async function linkNode(folder) {
  const npmCli = (await capture("npm", ["exec", "--call", "node -p process.env.npm_execpath"], { cwd: folder })).stdout;
  fs.mkdirSync(path.join(folder, "node/node_modules"), { recursive: true });
  fs.symlinkSync(process.execPath, path.join(folder, "node/node"));
  fs.symlinkSync(path.resolve(npmCli.trim(), "../.."), path.join(folder, "node/node_modules/npm"));
}
