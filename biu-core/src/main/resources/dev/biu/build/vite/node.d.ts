// The further parts of Node's API that these scripts use.

declare module "node:fs" {
  export function existsSync(path: string): boolean;
  export function readdirSync(directory: string): string[];
  export const promises: object;
}

declare module "node:module" {
  export function isBuiltin(name: string): boolean;
  export function syncBuiltinESMExports(): void;
}

declare module "node:path" {
  export function extname(path: string): string;
  export function normalize(path: string): string;
  export function parse(path: string): { base: string; name: string; ext: string };
  export function isAbsolute(path: string): boolean;
  export function join(...parts: string[]): string;
  export function relative(from: string, to: string): string;
  export function resolve(...parts: string[]): string;
}
