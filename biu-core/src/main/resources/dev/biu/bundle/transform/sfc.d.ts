// As much of vue/compiler-sfc as vue.js uses.
import type { Options, RawMap } from "./protocol";

interface Position {
  line: number;
  column: number;
}

export interface Block {
  type: string;
  content: string;
  lang?: string;
  src?: string;
  map?: RawMap;
  attrs: Record<string, string | true>;
  loc: { start: Position };
}

export interface Descriptor {
  template: (Block & { ast?: unknown }) | null;
  script: Block | null;
  scriptSetup: Block | null;
  styles: (Block & { scoped?: boolean; module?: string | boolean })[];
  customBlocks: Block[];
  slotted: boolean;
  vapor?: boolean;
}

export type Fault = string | { message: string; loc?: { start?: Position } };

export interface Sfc {
  version?: string;
  parse(source: string, options: Options): { descriptor: Descriptor; errors: Fault[] };
  compileScript(descriptor: Descriptor, options: Options): Block & { bindings?: object; deps?: string[] };
  compileTemplate(options: Options): { code: string; map?: RawMap; errors: Fault[] };
  compileStyleAsync(options: Options): Promise<{ code: string; map?: RawMap; errors: unknown[] }>;
  rewriteDefault(code: string, name: string, plugins: string[]): string;
  registerTS?(load: () => object): void;
  invalidateTypeCache?(file: string): void;
}
