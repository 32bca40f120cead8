// @ts-check
// Whole Java applications, whose builds are compared with the same work done without biu.
import fs from "node:fs";
import path from "node:path";
import { BIU_VERSION, install, once, write } from "./projects.js";
import { REPOSITORY } from "./workloads.js";

const WEBAPP = "src/main/webapp";

const SCRIPT_BYTES = 15e6;
const TEMPLATES = 500;


/** The libraries that an application has copied into its own folders, each as its version and its unminified file. */
const LIBRARIES = {
  bootstrap: ["5.3.9", "dist/js/bootstrap.bundle.js"],
  jquery: ["3.7.1", "dist/jquery.js"],
  lodash: ["4.17.21", "lodash.js"],
  moment: ["2.30.1", "moment.js"],
  vue: ["3.5.13", "dist/vue.global.js"],
};

/** @param {string} biu the plugin's element, or nothing */
const packagedWarPom = (biu) => `<project xmlns="http://maven.apache.org/POM/4.0.0">
<modelVersion>4.0.0</modelVersion>
<groupId>bench</groupId><artifactId>bench</artifactId><version>1</version><packaging>war</packaging>
<properties><maven.compiler.release>17</maven.compiler.release><project.build.sourceEncoding>UTF-8</project.build.sourceEncoding></properties>
<build><plugins>
  <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
  <plugin><artifactId>maven-war-plugin</artifactId><version>3.4.0</version></plugin>
  ${biu}
</plugins></build>
</project>
`;

/**
 * The Spring Boot example, with a second POM that lacks biu. It is copied each time, since the example can change.
 * @param {string} directory
 */
export async function springBoot(directory) {
  const folder = await once(path.join(directory, "spring"), async () => {});
  const example = path.join(REPOSITORY, "examples/spring-boot");
  fs.rmSync(path.join(folder, "src"), { recursive: true, force: true });
  for (const name of ["src", "pom.xml", "package.json", "package-lock.json"]) {
    fs.cpSync(path.join(example, name), path.join(folder, name), { recursive: true });
  }
  const pom = fs.readFileSync(path.join(example, "pom.xml"), "utf8");
  write(path.join(folder, "pom-without.xml"), pom.replace(/<plugin>\s*<groupId>dev\.biu<.*?<\/plugin>/s, ""));
  return folder;
}

/**
 * A JSP application: a script of its own for each page, and copied libraries up to the total size.
 * It has one class, is set up as the README says, and has a second POM that lacks biu.
 * @param {string} directory
 * @param {number} scale
 */
export function packagedWar(directory, scale) {
  const folder = path.join(directory, scale === 1 ? "war" : `war${scale}`);
  const tools = path.join(directory, "war-tools");
  return once(folder, async () => {
    const versions = Object.entries(LIBRARIES).map(([name, [version]]) => [name, version]);
    await once(tools, () => install(tools, { dependencies: Object.fromEntries(versions) }));
    /** @type {string[]} */
    const libraries = [];
    let bytes = 0;
    /** @type {(name: string, text: string) => void} */
    const script = (name, text) => {
      write(path.join(folder, WEBAPP, name), text);
      bytes += Buffer.byteLength(text);
    };
    for (let n = 0; n < scale * TEMPLATES; n++) script(`js/page${n}.js`, pageScript(n));
    for (let n = 0; bytes < scale * SCRIPT_BYTES; n++) {
      const [name, [, file]] = Object.entries(LIBRARIES)[n % versions.length];
      libraries.push(`lib/${name}${n}.js`);
      // Each copy differs, or a cache by content would minify it only once.
      script(libraries[n], `${fs.readFileSync(path.join(tools, "node_modules", name, file), "utf8")}\nvar copy${n};\n`);
    }
    write(path.join(folder, WEBAPP, "css/site.css"), "body {\n  margin: 2rem;\n}\n");
    for (let n = 0; n < scale * TEMPLATES; n++) {
      const used = [0, 1, 2].map((offset) => libraries[(n + offset) % libraries.length]);
      write(path.join(folder, WEBAPP, `WEB-INF/views/page${n}.jsp`), template(n, [...used, `js/page${n}.js`]));
    }
    write(path.join(folder, "src/main/java/bench/Row.java"), "package bench;\n\npublic record Row(long id, String name) {}\n");
    write(path.join(folder, WEBAPP, "WEB-INF/web.xml"), "<web-app/>\n");
    const coordinates = `<groupId>dev.biu</groupId><artifactId>biu-maven-plugin</artifactId><version>${BIU_VERSION}</version>`;
    write(path.join(folder, "pom.xml"), packagedWarPom(`<plugin>${coordinates}<extensions>true</extensions></plugin>`));
    write(path.join(folder, "pom-without.xml"), packagedWarPom(""));
    const runtime = `<dependencies><dependency>${coordinates.replace("maven-plugin", "runtime")}</dependency></dependencies>`;
    write(path.join(folder, "pom-runtime.xml"), fs.readFileSync(path.join(folder, "pom.xml"), "utf8").replace("<build>", `${runtime}<build>`));
  });
}

/** @param {number} n */
const pageScript = (n) => `// The table of page ${n}.
function showRows${n}(rows) {
  var table = document.getElementById("rows");
  for (var index = 0; index < rows.length; index++) {
    var row = table.insertRow();
    row.insertCell().textContent = rows[index].name;
  }
}
`;

/** @type {(n: number, scripts: string[]) => string} */
const template = (n, scripts) => `<%@ page contentType="text/html;charset=UTF-8" %>
<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<!doctype html>
<html>
<head>
  <title>Page ${n}</title>
  <link rel="stylesheet" href="\${pageContext.request.contextPath}/css/site.css">
${scripts.map((script) => `  <script src="\${pageContext.request.contextPath}/${script}"></script>`).join("\n")}
</head>
<body>
  <table id="rows">
${`    <c:forEach items="\${rows}" var="row"><tr><td><a href="<c:url value='/rows/\${row.id}'/>">\${row.name}</a></td></tr></c:forEach>\n`.repeat(20)}  </table>
</body>
</html>
`;
