// As much of Node's API as biu's own scripts use.

/** Javet's native library. NodeMain.java hands it to runtime.js. */
declare const library: string;

declare module "node:buffer" {
  export class Buffer extends Uint8Array {
    static alloc(size: number): Buffer;
    static allocUnsafe(size: number): Buffer;
    static concat(parts: Buffer[]): Buffer;
    static from: typeof Uint8Array.from & ((text: string, encoding?: string) => Buffer);
    toString(encoding?: string): string;
    subarray(start: number, end?: number): Buffer;
  }
}

declare module "node:child_process" {
  export function spawn(command: string): unknown;
}

declare module "node:net" {
  export class Socket {}
}

declare module "node:worker_threads" {
  export class Worker {}
}

declare module "node:console" {
  export const Console: new (options: { stdout: object; stderr: object; colorMode: boolean }) => Console;
}

declare module "node:crypto" {
  export function createHash(algorithm: string): { update(text: string): { digest(encoding: "hex"): string } };
}

declare module "node:fs" {
  export const promises: object;
  export function existsSync(path: string): boolean;
  export function readFileSync(file: string, encoding: "utf8"): string;
  export function readdirSync(
    directory: string,
    options: { withFileTypes: true },
  ): { name: string; isDirectory(): boolean }[];
  export function realpathSync(file: string): string;
  export function statSync(
    file: string,
    options: { throwIfNoEntry: false },
  ): { size: number; mtimeMs: number; ctimeMs: number; isFile(): boolean; isDirectory(): boolean } | undefined;
  export function readSync(descriptor: number, buffer: Uint8Array): number;
  export function writeSync(descriptor: number, buffer: Uint8Array, offset: number): number;
}

declare module "node:module" {
  export function createRequire(file: string): {
    (id: string): unknown;
    resolve(id: string): string;
    cache: Record<string, unknown>;
  };
  export function isBuiltin(name: string): boolean;
  export function syncBuiltinESMExports(): void;
  interface Loaded {
    format?: string | null;
    source?: string | Uint8Array | null;
    shortCircuit?: boolean;
  }
  interface Resolved {
    url: string;
    shortCircuit?: boolean;
  }
  type Hook<T> = (name: string, context: { parentURL?: string }, next: (name: string, context: object) => T) => T;
  export function registerHooks(hooks: { resolve?: Hook<Resolved>; load?: Hook<Loaded> }): void;
  export class SourceMap {
    constructor(payload: object);
    findEntry(
      line: number,
      column: number,
    ): { generatedLine?: number; originalSource: string; originalLine: number; originalColumn: number };
  }
}

declare module "node:os" {
  export const constants: { dlopen: { RTLD_GLOBAL: number; RTLD_LAZY: number } };
}

declare module "node:path" {
  export const sep: string;
  export function basename(path: string): string;
  export function dirname(path: string): string;
  export function join(...parts: string[]): string;
  export function matchesGlob(path: string, pattern: string): boolean;
  export function relative(from: string, to: string): string;
  export function resolve(...parts: string[]): string;
  export const posix: { join(...parts: string[]): string };
}

declare module "node:process" {
  const process: {
    env: Record<string, string | undefined>;
    exitCode: number | undefined;
    title: string;
    chdir(directory: string): void;
    cwd(): string;
    dlopen(module: object, file: string, flags?: number): void;
    exit(code?: number): never;
    emit(event: string, ...details: unknown[]): boolean;
    removeAllListeners(event: string): void;
    on(event: string, listener: (detail: unknown) => void): void;
  };
  export = process;
}

declare module "node:stream" {
  export const Readable: { from(items: unknown[]): object };
  export class Writable {
    constructor(options: { write(chunk: Uint8Array, encoding: string, done: () => void): void });
    write(text: string): boolean;
  }
}

declare module "node:string_decoder" {
  export class StringDecoder {
    write(bytes: Uint8Array): string;
  }
}

declare module "node:timers" {
  export function clearTimeout(timer: object): void;
  export function setImmediate(callback: (nothing?: undefined) => void): void;
  export function setTimeout(callback: () => void, milliseconds: number): { unref(): object };
}

declare module "node:url" {
  export function fileURLToPath(url: string): string;
  export function pathToFileURL(file: string): URL;
}

declare module "node:util" {
  export function format(...values: unknown[]): string;
  export function inspect(value: unknown, options?: object): string;
}

declare module "node:vm" {
  export const constants: { USE_MAIN_CONTEXT_DEFAULT_LOADER: symbol };
  export function compileFunction(
    code: string,
    parameters: string[],
    options: { filename: string; importModuleDynamically: symbol },
  ): (...args: unknown[]) => void;
}
