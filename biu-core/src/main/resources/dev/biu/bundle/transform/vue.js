// @ts-check
// Runs the project's vue/compiler-sfc, for VueTransform.java.
"use strict";

const { createHash } = require("node:crypto");
const { readFileSync, realpathSync, statSync } = require("node:fs");
const { basename } = require("node:path");
const { find, load, part } = require("./compilers.js");
const css = require("./css.js");

/** @typedef {import("../../engine/javet/build").Build} Build */
/** @typedef {import("./protocol").Options} Options */
/** @typedef {import("./protocol").Part} Part */
/** @typedef {import("./protocol").Problem} Problem */
/** @typedef {import("./sfc").Block} Block */
/** @typedef {import("./sfc").Sfc} Sfc */
/**
 * @typedef {import("./protocol").Request & { id: string, build: Build, sfc: Sfc,
 *   descriptor: import("./sfc").Descriptor, problems: Problem[], consulted: string[] }} Job
 */

const MAIN = "_sfc_main";
/** @type {Record<string, string | undefined>} */
const STYLE_LANGUAGES = { css: "css", postcss: "css", pcss: "css", scss: "scss", sass: "sass", less: "less" };

/** @type {Map<string, number | undefined>} When each file that Vue took types from was last changed. */
const typeSources = new Map();

const quote = JSON.stringify;
const changed = (/** @type {string} */ file) => statSync(file, { throwIfNoEntry: false })?.ctimeMs;

/** @type {(sfc: Sfc, minor: number, patch?: number) => boolean} */
function isAtLeast(sfc, minor, patch = 0) {
  const [, actualMinor = 2, actualPatch = 0] = (sfc.version ?? "").split(".").map((text) => parseInt(text));
  return actualMinor > minor || (actualMinor === minor && actualPatch >= patch);
}

/**
 * An error in a script has its place only in the excerpt within its message.
 * @type {(fault: import("./sfc").Fault, file: string) => Problem}
 */
function problem(fault, file) {
  const { message, loc } = typeof fault === "string" ? { message: fault, loc: undefined } : fault;
  const [, cause = message, named] = /^(?:\[@?vue\/compiler-sfc\] )?([^]*?)(?: \(\d+:\d+\))?(?:\n\n(.+)\n\d+ *\|[^]*)?$/.exec(message) ?? [];
  const [, line, indent] = /^(\d+) *\| {2}.*\r?\n +\| {2}( *)\^/m.exec(message) ?? [];
  return line
    ? { message: cause, file: named ?? file, line: Number(line), column: indent.length + 1 }
    : { message: cause, file, line: loc?.start?.line, column: loc?.start?.column };
}

/** @type {(job: Job) => Options} */
function templateOptions({ file, id, development, sfc, descriptor }) {
  const { template, script, scriptSetup, styles, slotted } = descriptor;
  const scoped = styles.some((style) => style.scoped);
  const language = template?.lang === "html" ? undefined : template?.lang;
  return {
    id,
    scoped,
    slotted,
    filename: file,
    isProd: !development,
    inMap: template?.map,
    ast: isAtLeast(sfc, 4, 3) ? template?.ast : undefined,
    transformAssetUrls: { includeAbsolute: true },
    preprocessLang: language,
    preprocessOptions: language && { doctype: "html" },
    compilerOptions: {
      expressionPlugins: (scriptSetup ?? script)?.lang?.startsWith("ts") ? ["typescript"] : [],
      scopeId: scoped ? `data-v-${id}` : undefined,
    },
  };
}

/**
 * Returns the file system in which Vue, and TypeScript for it, look for imported types.
 * @param {Job} job
 */
const files = ({ consulted }) => ({
  fileExists: (/** @type {string} */ file) => statSync(file, { throwIfNoEntry: false })?.isFile() ?? false,
  readFile(/** @type {string} */ file) {
    typeSources.set(file, changed(file));
    consulted.push(file);
    return readFileSync(file, "utf8");
  },
  realpath: realpathSync,
  // TypeScript lists a project's files as it reads tsconfig.json, but only its options matter.
  readDirectory: () => [],
  useCaseSensitiveFileNames: true,
});

/**
 * Vue asks for TypeScript at every imported type, but needs it only for aliases and packages. It is slow to load.
 * @param {Build} build
 */
function lazyTypeScript(build) {
  const get = (/** @type {object} */ _, /** @type {string} */ name) => {
    const typescript = Object(find(build, "typescript")?.("typescript"));
    if (typescript.resolveModuleName) return typescript[name];
    throw new Error("To find types by an alias or in a package, Vue needs the package typescript, version 6 or earlier.");
  };
  return new Proxy({}, { get });
}

/**
 * Returns code that declares the component as MAIN.
 * @type {(job: Job, inlineTemplate: boolean, customElement: boolean) => Part & { bindings?: object }}
 */
function script(job, inlineTemplate, customElement) {
  const { sfc, descriptor, file } = job;
  const { src, lang = "" } = descriptor.scriptSetup ?? descriptor.script ?? {};
  if (src) return { code: `import ${MAIN} from ${quote(src)};\nexport * from ${quote(src)};` };
  if (!descriptor.script && !descriptor.scriptSetup) return { code: `const ${MAIN} = {};` };
  for (const [source, time] of typeSources) {
    if (changed(source) !== time && typeSources.delete(source)) sfc.invalidateTypeCache?.(source);
  }
  sfc.registerTS?.(() => lazyTypeScript(job.build));
  const made = sfc.compileScript(descriptor, {
    id: job.id,
    isProd: !job.development,
    inlineTemplate,
    customElement,
    templateOptions: templateOptions(job),
    genDefaultAs: MAIN,
    fs: files(job),
  });
  job.consulted.push(...(made.deps ?? []));
  const syntax = [...(lang.startsWith("ts") ? ["typescript", "decorators-legacy"] : []), ...(lang.endsWith("x") ? ["jsx"] : [])];
  const code = isAtLeast(sfc, 3) ? made.content : sfc.rewriteDefault(made.content, MAIN, syntax);
  return { ...part(code, made.map, file), bindings: made.bindings };
}

/**
 * Returns code that declares the function `_sfc_render`.
 * @type {(job: Job, block: Block, bindingMetadata?: object) => Part}
 */
function template(job, block, bindingMetadata = undefined) {
  const options = templateOptions(job);
  /** @type {string | null} */
  const file = block.src ? job.build.ask("file", block.src, job.file) : job.file;
  if (!file) {
    job.problems.push({ message: `Cannot find the template "${block.src}".`, ...block.loc.start });
    return { code: "" };
  }
  const { code, map, errors } = job.sfc.compileTemplate({
    ...options,
    ...(block.src ? { filename: file, ast: undefined, inMap: undefined } : {}),
    source: block.src ? job.build.ask("read", file) : block.content,
    compilerOptions: { ...Object(options.compilerOptions), bindingMetadata },
  });
  job.problems.push(...errors.map((fault) => problem(fault, file)));
  return part(code.replace(/\nexport (function|const) render\b/, "\n$1 _sfc_render"), map, file);
}

/**
 * Returns the stylesheets in the component, and the imports of them. EmbeddedStyle.java reads their names.
 * @type {(job: Job, customElement: boolean, members: string[]) => { styles: (Part & { language: string })[], code: string }}
 */
function styles({ descriptor, file, problems }, customElement, members) {
  /** @type {(Part & { language: string })[]} */
  const inside = [];
  /** @type {string[]} */
  const classNames = [];
  const imports = descriptor.styles.map(({ src, lang = src?.split(".").pop() ?? "css", scoped, module, ...block }, index) => {
    const language = STYLE_LANGUAGES[lang];
    if (!language) {
      problems.push({ message: `biu cannot compile styles in ${lang}.`, remedy: "Use CSS, Sass or Less.", ...block.loc.start });
      return "";
    }
    if (src && !scoped && !module && !customElement) return `import ${quote(src)};`;
    const name = `./${basename(file)}.${inside.length}${scoped ? ".scoped" : ""}${module ? ".module" : ""}.${language}`;
    const code = src ? `@import ${language === "less" ? "(less) " : ""}${quote(src)}${language === "sass" ? "" : ";"}` : block.content;
    inside.push({ language, ...part(code, block.map, file) });
    if (module) classNames.push(`${quote(module === true ? "$style" : module)}: _sfc_style${index}`);
    if (module || customElement) return `import _sfc_style${index} from ${quote(customElement ? `${name}?inline` : name)};`;
    return `import ${quote(name)};`;
  });
  if (classNames.length > 0) members.push(`__cssModules: { ${classNames.join(", ")} }`);
  if (customElement) members.push(`styles: [${imports.map((_, index) => `_sfc_style${index}`).join(", ")}]`);
  return { styles: inside, code: imports.join("\n") };
}

/** @type {(job: Job) => import("./protocol").Reply} */
function component(job) {
  const { descriptor, file, id, development, problems, consulted } = job;
  const customElement = file.endsWith(".ce.vue");
  const inlineTemplate = !development && !!descriptor.scriptSetup && !descriptor.template?.src;
  const { bindings, ...main } = script(job, inlineTemplate, customElement);
  const parts = [main];
  const members = [];
  if (descriptor.template && !inlineTemplate) {
    parts.push(template(job, descriptor.template, bindings));
    members.push("render: _sfc_render");
  }
  if (descriptor.styles.some((style) => style.scoped)) members.push(`__scopeId: "data-v-${id}"`);
  if (development) members.push(`__file: ${quote(file)}`);
  const sheets = styles(job, customElement, members);
  for (const { type, loc } of descriptor.customBlocks) {
    problems.push({ warning: true, message: `biu leaves the custom block <${type}> out.`, ...loc.start });
  }
  // A class component has its options apart.
  const attach = descriptor.scriptSetup || !descriptor.script
    ? `Object.assign(${MAIN}, `
    : `((c, more) => Object.assign(c.__vccOpts || c, more))(${MAIN}, `;
  const exported = members.length > 0 ? `/* @__PURE__ */ ${attach}{ ${members.join(", ")} })` : MAIN;
  parts.push({ code: `${sheets.code}\nexport default ${exported};` });
  if (development) {
    const digest = createHash("sha256").update(main.code + members).digest("hex").slice(0, 12);
    parts.push({ code: `if (import.meta.hot) globalThis.__biuHot.vue(import.meta.hot, ${MAIN}, "${id}", "${digest}");` });
  }
  const language = (descriptor.scriptSetup ?? descriptor.script)?.lang ?? "js";
  return { language: /^[jt]sx?$/.test(language) ? language : "js", parts, styles: sheets.styles, problems, consulted };
}

/** @type {import("./protocol").Compiler<{ id: string }>} */
exports.component = (build, request) => {
  /** @type {{ version: string }} */
  const { version } = load(build, "vue/package.json");
  if (/^([012]\.|3\.[01]\.)/.test(version)) {
    return { problems: [{ message: `biu needs Vue 3.2 or later, but ${version} is installed.` }] };
  }
  /** @type {Sfc} */
  const sfc = load(build, "vue/compiler-sfc");
  const { file, code } = request;
  const { descriptor, errors } = sfc.parse(code, { filename: file });
  if (errors.length > 0) return { problems: errors.map((fault) => problem(fault, file)) };
  /** @type {Job} */
  const job = { ...request, build, sfc, descriptor, problems: [], consulted: [] };
  try {
    return component(job);
  } catch (error) {
    if (build.isRefusal(error) || !(error instanceof Error)) throw error;
    return { problems: [problem(error, file)], consulted: job.consulted };
  }
};

/** @type {import("./protocol").Compiler<{ id: string, scoped: boolean }>} */
exports.style = async (build, { file, code, development, id, scoped }) => {
  /** @type {Sfc} */
  const sfc = load(build, "vue/compiler-sfc");
  const result = await sfc.compileStyleAsync({
    source: code,
    filename: file,
    id: `data-v-${id}`,
    scoped,
    isProd: !development,
    postcssPlugins: [css.inlineImports(build, file)],
    postcssOptions: { map: { inline: false, annotation: false, prev: false, absolute: true } },
  });
  return { parts: [part(result.code, result.map, file)], problems: result.errors.map(css.problem) };
};
