// @ts-check
// Applications whose routes load lazily.

/** @typedef {import("./workloads.js").Write} Write */

export const DASHBOARD_PACKAGES = {
  react: "19.3.1",
  "react-dom": "19.3.1",
  "@emotion/react": "11.14.0",
  "@emotion/styled": "11.14.1",
  "@mui/material": "9.6.0",
  "@mui/icons-material": "9.6.0",
  echarts: "6.1.0",
  "moment-timezone": "0.6.6",
};

const SHAPES = "Add Alarm Badge Bolt Build Cloud Delete Done Edit Event Face Flag Folder Group Help Home Info Key Lock Mail".split(" ");
const ICONS = ["", "Outlined", "Rounded", "Sharp", "TwoTone"].flatMap((style) => SHAPES.map((shape) => shape + style));

/** The names that each widget takes from MUI, and its markup. */
const WIDGETS = [
  ["Alert, AlertTitle", "<Alert><AlertTitle>Note</AlertTitle>{title}</Alert>"],
  ["Autocomplete, TextField", "<Autocomplete options={[title]} renderInput={(input) => <TextField {...input} />} />"],
  ["Avatar, Chip", "<Chip avatar={<Avatar>A</Avatar>} label={title} />"],
  ["Dialog, DialogTitle", "<Dialog open={false}><DialogTitle>{title}</DialogTitle></Dialog>"],
  ["LinearProgress", '<LinearProgress variant="determinate" value={title.length} />'],
  ["MenuItem, Select", "<Select value={title}><MenuItem value={title}>{title}</MenuItem></Select>"],
  ["Slider", "<Slider defaultValue={title.length} />"],
  ["Switch, Tooltip", "<Tooltip title={title}><Switch /></Tooltip>"],
  ["Tab, Tabs", "<Tabs value={0}><Tab label={title} /></Tabs>"],
  ["Table, TableBody, TableCell, TableRow", "<Table><TableBody><TableRow><TableCell>{title}</TableCell></TableRow></TableBody></Table>"],
];

/** @type {(count: number) => number[]} */
const upTo = (count) => [...Array(count).keys()];

/** @type {(title: string, script: string) => string} */
const page = (title, script) => `<!doctype html>
<html lang="en">
  <head><meta charset="utf-8"><title>${title}</title><script type="module" src="${script}"></script></head>
  <body><div id="root"></div></body>
</html>
`;

/**
 * 60 routes that take MUI's components and icons by name from its barrel files. Every third has a chart.
 * @param {Write} write
 */
export function dashboard(write) {
  const routes = upTo(60);
  write("index.html", page("Dashboard", "./main.tsx"));
  write(
    "main.tsx",
    `import { lazy, Suspense, useState } from "react";
import { createRoot } from "react-dom/client";
import { AppBar, Button, createTheme, CssBaseline, ThemeProvider, Toolbar } from "@mui/material";
import { Menu } from "@mui/icons-material";

const theme = createTheme({ palette: { primary: { main: "#6f42c1" } } });
const routes = [
${routes.map((n) => `  lazy(() => import("./routes/Route${n}")),`).join("\n")}
];

function App() {
  const [current, setCurrent] = useState(Number(location.hash.slice(1)));
  const Route = routes[current];
  return (
    <ThemeProvider theme={theme}>
      <CssBaseline />
      <AppBar position="static"><Toolbar><Menu /></Toolbar></AppBar>
      <nav>{routes.map((_, n) => <Button key={n} onClick={() => setCurrent(n)}>{n}</Button>)}</nav>
      <Suspense><Route /></Suspense>
    </ThemeProvider>
  );
}

createRoot(document.getElementById("root")!).render(<App />);
`,
  );
  write(
    "shared/Chart.tsx",
    `import { useEffect, useRef } from "react";
import * as echarts from "echarts";

export function Chart({ data }: { data: number[] }) {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const chart = echarts.init(box.current);
    chart.setOption({ xAxis: { type: "category" }, yAxis: {}, series: [{ type: "bar", data }] });
    return () => chart.dispose();
  }, [data]);
  return <div ref={box} style={{ height: 200 }} />;
}
`,
  );
  write(
    "shared/time.ts",
    `import moment from "moment-timezone";\n\nexport const inTokyo = (day: number) => moment.tz(day * 864e5, "Asia/Tokyo").format("LLL");\n`,
  );
  WIDGETS.forEach(([names, markup], n) =>
    write(
      `shared/Widget${n}.tsx`,
      `import { ${names} } from "@mui/material";\n\nexport function Widget${n}({ title }: { title: string }) {\n  return ${markup};\n}\n`,
    ),
  );
  for (const n of routes) {
    const icons = [...new Set([n, 7 * n + 1, 13 * n + 2].map((index) => ICONS[index % ICONS.length]))];
    const widgets = [...new Set([n, Math.floor(n / 6)].map((index) => `Widget${index % WIDGETS.length}`))];
    const hasChart = n % 3 === 0;
    write(
      `routes/Route${n}.tsx`,
      `import { Card, CardContent, Stack, Typography } from "@mui/material";
import { ${icons.join(", ")} } from "@mui/icons-material";
import { inTokyo } from "../shared/time";
${[...widgets, ...(hasChart ? ["Chart"] : [])].map((name) => `import { ${name} } from "../shared/${name}";`).join("\n")}

export default function Route${n}() {
  return (
    <Card>
      <CardContent>
        <Typography variant="h2">Route ${n}, {inTokyo(${n})}</Typography>
        <Stack direction="row">${icons.map((name) => `<${name} />`).join("")}</Stack>
        ${widgets.map((name) => `<${name} title="route ${n}" />`).join("")}
        ${hasChart ? `<Chart data={[${n}, 3, 7]} />` : ""}
      </CardContent>
    </Card>
  );
}
`,
    );
  }
}

/**
 * Small routes without packages, each with two of 20 shared modules, so that only their number counts.
 * @param {Write} write
 * @param {number} count
 */
export function lazyRoutes(write, count) {
  write("index.html", page("Routes", "./main.ts"));
  write("store.ts", "export const visits = new Map<number, number>();\n");
  write(
    "main.ts",
    `import { visits } from "./store";

const routes = [
${upTo(count).map((n) => `  () => import("./routes/group${Math.floor(n / 100)}/route${n}"),`).join("\n")}
];
const current = Number(location.hash.slice(1));
visits.set(current, 1);
routes[current]().then((route) => route.show(document.getElementById("root")!));
`,
  );
  for (const n of upTo(20)) write(`shared/format${n}.ts`, `export function format${n}(text: string) {\n  return text.padEnd(${n + 10}, ".");\n}\n`);
  for (const n of upTo(count)) {
    const formats = [...new Set([n, Math.floor(n / 20)].map((index) => `format${index % 20}`))];
    write(
      `routes/group${Math.floor(n / 100)}/route${n}.ts`,
      `import { visits } from "../../store";
${formats.map((name) => `import { ${name} } from "../../shared/${name}";`).join("\n")}

export function show(root: HTMLElement) {
  root.textContent = [${formats.map((name) => `${name}("Route ${n}")`).join(", ")}, visits.get(${n})].join(" ");
}
`,
    );
  }
}
