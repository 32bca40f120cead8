// Lays the report out. All that comes from the project goes into the page as text nodes.

/**
 * What ReportPage writes. A number in a page is the index of a file.
 * @typedef {object} Data
 * @property {string} project
 * @property {string} headline
 * @property {[title: string, advice: string][]} gains
 * @property {[path: string, type: string, size: number, gzip: number, library: string, packages: [string, number][]][]} files
 * @property {[path: string, files: number[], later: number[], remote: string[], parts: string[]][]} pages the heaviest first
 * @property {[name: string, copies: string[], gzip: number, pages: number, example: string][]} twice
 * @property {[topic: keyof typeof TOPICS, place: string, line: string, reason: string, remedy: string][]} notes
 */
/** @typedef {typeof files[number]} SiteFile */
/** @typedef {typeof pages[number]} Page */
/** @typedef {Node | string} Child */
/** @typedef {{ x: number, y: number, width: number, height: number }} Box */
/**
 * @template Row
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: Row) => string | number} value what it is sorted by
 * @property {(row: Row) => Child[]} [cell]
 * @property {string} [style] the classes of its cells
 */

const KINDS = { script: "Scripts", style: "Styles", picture: "Pictures", font: "Fonts", other: "HTML and other" };
const TOPICS = {
  DEAD: "Dead URL",
  SYNTAX: "Does not parse",
  MISSING: "No file found",
  WARNING: "Warning",
  KEPT: "Not minified",
  UNVERSIONED: "No version",
  LEFT_OUT: "Left out",
  UNMEASURED: "Not measured",
};
const FIRST_ROWS = 15;
const MORE_ROWS = 200;
const LISTED_PACKAGES = 5;

/** @type {Data} */
const data = JSON.parse(find("#data").textContent ?? "");
const files = data.files.map(([path, type, size, gzip, library, packages]) => {
  return { path, kind: kindOf(type), size, gzip, library, packages, pages: 0 };
});
const pages = data.pages.map(([path, now, later, remote, parts]) => {
  const loaded = now.map((index) => files[index]);
  loaded.forEach((file) => file.pages++);
  const gzip = sum(loaded, (file) => file.gzip);
  return { path, files: loaded, later, remote, parts, gzip, size: sum(loaded, (file) => file.size) };
});

/** @param {string} selector */
function find(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {Child[]} children
 */
function h(tag, attributes, ...children) {
  const element = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => number} value
 */
function sum(items, value) {
  return items.reduce((total, item) => total + value(item), 0);
}

/** @param {number} size */
function bytes(size) {
  return size < 1e3 ? `${size} B` : size < 1e6 ? `${(size / 1e3).toFixed(1)} kB` : `${(size / 1e6).toFixed(1)} MB`;
}

/**
 * @param {number} number
 * @param {string} noun
 */
function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** @param {string} type a media type */
function kindOf(type) {
  const kinds = { javascript: "script", css: "style", image: "picture", font: "font" };
  return Object.entries(kinds).find(([word]) => type.includes(word))?.[1] ?? "other";
}

/**
 * A table that sorts by any column, and draws only the rows that are asked for. A long one has a filter.
 * @template Row
 * @param {string} label
 * @param {Row[]} rows
 * @param {Column<Row>[]} columns
 * @param {string} sortedBy the title of a column; the rows stay as they are if there is none of it
 */
function table(label, rows, columns, sortedBy) {
  const body = h("tbody", {});
  const more = h("button", { type: "button", class: "more" });
  const filter = h("input", { type: "search", placeholder: "Filter", "aria-label": `Filter ${label}` });
  const heads = columns.map(({ title, style = "" }) => h("th", { scope: "col", class: style }, h("button", { type: "button" }, title)));
  let sorted = rows;
  let limit = FIRST_ROWS;

  function draw() {
    const text = filter.value.toLowerCase();
    const found = sorted.filter((row) => !text || columns.some(({ value }) => `${value(row)}`.toLowerCase().includes(text)));
    /** @param {Row} row */
    const cells = (row) => columns.map(({ value, cell, style = "" }) => h("td", { class: style }, ...(cell?.(row) ?? [`${value(row)}`])));
    body.replaceChildren(...found.slice(0, limit).map((row) => h("tr", {}, ...cells(row))));
    more.hidden = found.length <= limit;
    more.textContent = `Show more (${count(found.length - limit, "row")} left)`;
  }

  /** @param {number} index */
  function sort(index) {
    const { value, style } = columns[index];
    const before = heads[index].ariaSort;
    const descends = before ? before === "ascending" : style?.includes("number");
    const { compare } = new Intl.Collator("en", { numeric: true });
    sorted = rows.toSorted((first, second) => {
      const [one, other] = descends ? [value(second), value(first)] : [value(first), value(second)];
      return typeof one === "number" ? one - Number(other) : compare(one, `${other}`);
    });
    heads.forEach((head) => (head.ariaSort = null));
    heads[index].ariaSort = descends ? "descending" : "ascending";
    draw();
  }

  heads.forEach((head, index) => head.addEventListener("click", () => sort(index)));
  filter.addEventListener("input", draw);
  more.addEventListener("click", () => {
    limit += MORE_ROWS;
    draw();
  });
  const first = columns.findIndex(({ title }) => title === sortedBy);
  first < 0 ? draw() : sort(first);
  const grid = h("table", { "aria-label": label }, h("thead", {}, h("tr", {}, ...heads)), body);
  return h("div", {}, rows.length > FIRST_ROWS ? filter : "", grid, more);
}

/**
 * @template Row
 * @param {string} title
 * @param {(row: Row) => number} value
 * @returns {Column<Row>}
 */
function sizeColumn(title, value, style = "number") {
  return { title, value, cell: (row) => [bytes(value(row))], style };
}

/** @returns {Column<SiteFile>[]} */
function fileColumns() {
  /** @param {SiteFile} file */
  function cell({ kind, path, packages }) {
    const largest = packages.toSorted((one, other) => other[1] - one[1]).slice(0, LISTED_PACKAGES);
    return [h("span", { class: `dot ${kind}` }, path), h("small", {}, largest.map(([name, gzip]) => `${name} ${bytes(gzip)}`).join(", "))];
  }
  return [
    { title: "File", value: (file) => file.path, cell },
    sizeColumn("Size", (file) => file.size, "number wide"),
    sizeColumn("Gzip", (file) => file.gzip),
  ];
}

/**
 * Cuts a box into near squares, with areas in the ratio of the values.
 * @param {number[]} values above zero, the largest first
 * @param {Box} whole
 */
function squarify(values, whole) {
  /** @type {Box[]} */
  const boxes = [];
  let { x, y, width, height } = whole;
  const scale = (width * height) / sum(values, (value) => value);
  while (boxes.length < values.length) {
    const side = Math.min(width, height);
    const start = boxes.length;
    /** The most oblong box of a row that ends there. @type {(end: number, total: number) => number} */
    const worst = (end, total) => {
      const square = ((total * scale) / side) ** 2;
      return Math.max((values[start] * scale) / square, square / (values[end - 1] * scale));
    };
    let end = start + 1;
    let total = values[start];
    while (end < values.length && worst(end + 1, total + values[end]) <= worst(end, total)) {
      total += values[end++];
    }
    const depth = (total * scale) / side;
    const isColumn = width >= height;
    let along = 0;
    for (const value of values.slice(start, end)) {
      const length = (side * value) / total;
      boxes.push(isColumn ? { x, y: y + along, width: depth, height: length } : { x: x + along, y, width: length, height: depth });
      along += length;
    }
    [x, y, width, height] = isColumn ? [x + depth, y, width - depth, height] : [x, y + depth, width, height - depth];
  }
  return boxes;
}

/**
 * The table below it says the same in words.
 * @param {Page} page
 */
function treemap(page) {
  const map = h("div", { class: "map", role: "img", "aria-label": `The files of ${page.path}, by their sizes with gzip` });
  const shown = page.files.filter((file) => file.gzip > 0).sort((one, other) => other.gzip - one.gzip);
  squarify(shown.map((file) => file.gzip), { x: 0, y: 0, width: 200, height: 100 }).forEach((box, index) => {
    const { path, kind, gzip, packages } = shown[index];
    const name = path.slice(path.lastIndexOf("/") + 1);
    /** @type {[string, number][]} */
    const all = [[name, gzip - sum(packages, ([, size]) => size)], ...packages];
    const parts = all.filter(([, size]) => size > 0).sort((one, other) => other[1] - one[1]);
    squarify(parts.map(([, size]) => size), box).forEach(({ x, y, width, height }, part) => {
      const [label, size] = parts[part];
      const isPackage = parts[part] !== all[0];
      const attributes = {
        class: `tile ${kind}${isPackage ? " part" : ""}`,
        title: `${isPackage ? `${label}, in ` : ""}${path}: ${bytes(size)}`,
        style: `left:${x / 2}%;top:${y}%;width:${width / 2}%;height:${height}%`,
      };
      map.append(h("div", attributes, h("span", {}, label), h("span", {}, bytes(size))));
    });
  });
  return map;
}

/** @param {Page} page */
function byKind(page) {
  return Object.entries(KINDS)
    .map(([kind, title]) => ({ kind, title, gzip: sum(page.files, (file) => (file.kind === kind ? file.gzip : 0)) }))
    .filter(({ gzip }) => gzip > 0);
}

/** @param {Page} page */
function pageDetails(page) {
  const later = page.later.map((index) => files[index]);
  const parts = page.parts.length ? ` With ${page.parts.join(", ")}.` : "";
  /** @type {(title: string, content: Child) => Child} */
  const folded = (title, content) => h("details", {}, h("summary", {}, title), content);
  return [
    h("h3", {}, page.path),
    h("p", { class: "soft" }, `${bytes(page.gzip)} with gzip, ${bytes(page.size)} without, in ${count(page.files.length, "file")}.${parts}`),
    page.gzip ? treemap(page) : "",
    h("p", { class: "legend" }, ...byKind(page).map(({ kind, title, gzip }) => h("span", { class: `dot ${kind}` }, `${title} ${bytes(gzip)}`))),
    table("the files of the page", page.files, fileColumns(), "Gzip"),
    later.length
      ? folded(
          `Up to ${bytes(sum(later, (file) => file.gzip))} more in ${count(later.length, "file")}, if a style or a lazy picture needs them`,
          table("the files that are loaded on demand", later, fileColumns(), "Gzip"),
        )
      : "",
    page.remote.length
      ? folded(`${count(page.remote.length, "file")} from other hosts, not counted`, h("div", {}, ...page.remote.map((url) => h("code", {}, url))))
      : "",
  ];
}

function pageBrowser() {
  const details = h("div", { class: "card", id: "page" }, ...pageDetails(pages[0]));
  let chosen = pages[0];
  /** @param {Page} page */
  function cell(page) {
    const button = h("button", { type: "button", "aria-current": `${page === chosen}`, "aria-controls": "page" }, page.path);
    button.addEventListener("click", () => {
      document.querySelector("[aria-current=true]")?.setAttribute("aria-current", "false");
      button.ariaCurrent = "true";
      chosen = page;
      details.replaceChildren(...pageDetails(page));
      details.firstElementChild?.scrollIntoView({ block: "nearest" });
    });
    const bars = byKind(page).map(({ kind, gzip }) => h("span", { class: kind, style: `width:${(100 * gzip) / pages[0].gzip}%` }));
    return [button, h("div", { class: "bar" }, ...bars)];
  }
  /** @type {Column<Page>[]} */
  const columns = [
    { title: "Page", value: (page) => page.path, cell },
    { title: "Files", value: (page) => page.files.length, style: "number" },
    sizeColumn("Gzip", (page) => page.gzip),
  ];
  return h("div", { class: "pair" }, h("div", { class: "card" }, table("pages", pages, columns, "Gzip")), details);
}

function heaviest() {
  /** @type {Map<string, { name: string, gzip: number, files: number }>} */
  const packages = new Map();
  for (const file of files) {
    /** @type {[string, number][]} */
    const parts = file.library ? [[file.library, file.gzip]] : file.packages;
    for (const [name, gzip] of parts) {
      const known = packages.get(name) ?? { gzip: 0, files: 0 };
      packages.set(name, { name, gzip: known.gzip + gzip, files: known.files + 1 });
    }
  }
  /** @type {Column<SiteFile>} */
  const users = { title: "Pages", value: (file) => file.pages, cell: (file) => [file.pages ? `${file.pages}` : h("small", {}, "if needed")], style: "number" };
  const ofFiles = table("files", files, [...fileColumns(), users], "Gzip");
  const ofPackages = table(
    "packages",
    [...packages.values()],
    [{ title: "Package", value: (row) => row.name }, { title: "Files", value: (row) => row.files, style: "number" }, sizeColumn("Gzip", (row) => row.gzip)],
    "Gzip",
  );
  return packages.size
    ? h("div", { class: "pair even" }, h("div", { class: "card" }, ofFiles), h("div", { class: "card" }, ofPackages))
    : h("div", { class: "card" }, ofFiles);
}

function loadedTwice() {
  /** @type {Column<Data["twice"][number]>[]} */
  const columns = [
    { title: "Library", value: ([name]) => name, cell: ([name, copies]) => [name, ...copies.map((copy) => h("code", {}, copy))] },
    { title: "For example on", value: (row) => row[4], style: "wide" },
    { title: "Pages", value: (row) => row[3], style: "number" },
    sizeColumn("To spare", (row) => row[2]),
  ];
  return h("div", { class: "card" }, table("libraries that are loaded twice", data.twice, columns, "To spare"));
}

/**
 * @param {string} label
 * @param {Data["notes"]} notes
 */
function noteTable(label, notes) {
  /** @type {Column<Data["notes"][number]>[]} */
  const columns = [
    { title: "What", value: ([topic]) => TOPICS[topic], cell: ([topic]) => [h("span", { class: /DEAD|SYNTAX/.test(topic) ? "bad" : "" }, TOPICS[topic])] },
    { title: "Place", value: ([, place]) => place, cell: ([, place, line]) => [place, h("code", {}, line)] },
    { title: "Reason and remedy", value: (note) => note[3], cell: (note) => [note[3], h("small", {}, note[4])] },
  ];
  return h("div", { class: "card notes" }, table(label, notes, columns, ""));
}

/**
 * Adds a section, unless it would be empty.
 * @param {string} id
 * @param {string} title
 * @param {unknown[]} rows
 * @param {() => Child} content
 */
function section(id, title, rows, content) {
  if (rows.length) {
    find("nav").append(h("a", { href: `#${id}` }, title));
    find("main").append(h("section", { id }, h("h2", {}, title), content()));
  }
}

/**
 * @param {string} title
 * @param {string | number} value a number counts the rows of a section
 * @param {string} id of that section
 */
function figure(title, value, id, isBad = false) {
  const text = value.toLocaleString("en");
  const link = value ? h("a", { href: `#${id}`, "aria-label": `${title}: ${text}` }, text) : text;
  find("#figures").append(h("div", {}, h("dt", {}, title), h("dd", { class: isBad && value ? "bad" : "" }, link)));
}

const theme = find("#theme");
theme.ariaPressed = `${matchMedia("(prefers-color-scheme: dark)").matches}`;
theme.addEventListener("click", () => {
  const isDark = theme.ariaPressed !== "true";
  theme.ariaPressed = `${isDark}`;
  document.documentElement.style.colorScheme = isDark ? "dark" : "light";
});

const problems = data.notes.filter(([topic]) => /DEAD|SYNTAX|MISSING|WARNING/.test(topic));
const leftAlone = data.notes.slice(problems.length);
document.title = `${data.project} · biu report`;
find("h1").textContent = data.project;
find("#headline").textContent = data.headline;
figure("Pages", pages.length, "pages");
if (pages.length) {
  figure("Heaviest (gzip)", bytes(pages[0].gzip), "pages");
  figure("Median (gzip)", bytes(pages[pages.length >> 1].gzip), "pages");
}
figure("Loaded twice", data.twice.length, "twice", true);
figure("Problems", problems.length, "problems", true);
figure("Left alone", leftAlone.length, "left");

section("next", "Next steps", data.gains, () =>
  h("ol", { class: "card" }, ...data.gains.map(([title, advice]) => h("li", {}, h("strong", {}, title), h("p", {}, advice)))),
);
section("pages", "Pages", pages, pageBrowser);
section("problems", "Problems", problems, () => noteTable("problems", problems));
section("twice", "Loaded twice", data.twice, loadedTwice);
section("files", "Heaviest files and packages", files, heaviest);
section("left", "Left alone", leftAlone, () => noteTable("what was left alone", leftAlone));
