import type { Build, UserModule } from "../../engine/javet/build";

/** Configs and plugins are the project's, so nothing about their members is certain. */
export type Loose = Record<string, any>;

export type Pattern = string | RegExp;
export type Patterns = Pattern | Pattern[] | null | undefined;

/** What the Java side wants evaluated. */
export interface Order {
  module: UserModule;
  directory: string;
  command: "build" | "serve";
  /** From the command line of the project's build script or from the POM, or empty. */
  mode: string;
  base: string;
  asksForMaps: boolean;
  /** What npm and that script add to the environment. */
  variables: Record<string, string>;
  sourceMaps: boolean;
}

/** An evaluated config. */
export interface Session {
  id: string;
  order: Order;
  mode: string;
  /** As the project and the plugins' `config` hooks left it. */
  config: Loose;
  /** Those that run here, in their order. */
  plugins: Loose[];
  /** The options of the plugins whose job biu does itself, by package. */
  recognised: Loose;
  /** The files that the config adds to the site, by their path in it. */
  copies?: Record<string, string>;
  /** Present once the plugins have been started. */
  resolved?: Loose;
  warnings: string[];
}

export type { Build };
