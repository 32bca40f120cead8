/** A module of the project's, bundled into one script. */
export interface UserModule {
  file: string;
  code: string;
  map: string;
  esModule: boolean;
}

/** What runtime.js gives to biu's own scripts. */
export interface Build {
  /** Asks the Java side, and blocks until it answers. */
  ask<T>(question: string, ...args: unknown[]): T;
  /** Runs a module's top level, and returns its exports. */
  evaluate(module: UserModule): Promise<Record<string, unknown>>;
  /** Imports a file or a URL, as Node.js does. */
  import(file: string): Promise<Record<string, unknown>>;
  /** Tells whether the Java side raised an error. */
  isRefusal(error: unknown): boolean;
  /** Tells whether an error's stack passes through an evaluated module. */
  isFromProject(error: unknown): boolean;
  /** Waits until no timer or I/O is pending. Gives false if that takes too long; Node.js is then restarted. */
  idle(): Promise<boolean>;
  /** While set, `process.exit(0)` ends the call well. */
  mayExit?: boolean;
}
