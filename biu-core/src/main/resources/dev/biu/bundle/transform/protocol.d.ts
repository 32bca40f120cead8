import type { Build } from "../../engine/javet/build";

export type Options = Record<string, unknown>;

export interface RawMap {
  sources: (string | null)[];
  sourcesContent?: (string | null)[];
  names?: string[];
  mappings: string;
}

/** Code, and its source map as JSON whose sources are absolute paths. */
export interface Part {
  code: string;
  map?: string;
}

/** Lines and columns count from 1, in the request's code unless another file is named. */
export interface Problem {
  message: string;
  warning?: true;
  file?: string;
  line?: number;
  column?: number;
  remedy?: string;
}

export interface Reply {
  /** That of the request, when absent. */
  language?: string;
  /** Joined, each starting a line. Without any, the code stays as it is. */
  parts?: Part[];
  styles?: (Part & { language: string })[];
  /** The files and folders that the compiler read by itself. */
  consulted?: string[];
  /** The folders that a search for sources walked through, but that hold none: packages, hidden folders. */
  unsearched?: string[];
  problems?: Problem[];
}

export interface Request {
  file: string;
  code: string;
  development: boolean;
  /** The folders that the build writes. */
  generated: string[];
  /** The ids of the lists of loaded files that need not be sent again. */
  knownCode: string[];
  /** The folders of packages that need no question, by name. */
  packages: Record<string, string | undefined>;
}

export type Compiler<Details = object> = (build: Build, request: Request & Details) => Reply | Promise<Reply>;

/** As much of PostCSS's tree as biu uses. */
export interface CssNode {
  type: string;
  name?: string;
  params?: string;
  nodes?: CssNode[];
  remove(): CssNode;
  prepend(nodes: CssNode[]): void;
  append(nodes: CssNode[]): CssNode;
  replaceWith(nodes: CssNode[]): void;
}

export interface PostCss {
  (plugins: unknown[]): { process(css: string, options: Options): PromiseLike<CssResult> };
  parse(css: string, options: Options): CssNode;
  atRule(fields: { name: string; params: string; nodes: CssNode[] }): CssNode;
}

export interface CssResult {
  css: string;
  map: { toJSON(): RawMap };
  messages: { type: string; file?: string; dir?: string; glob?: string }[];
  warnings(): { text: string; plugin?: string; line?: number; column?: number; node?: { source?: { input: { file?: string } } } }[];
}
