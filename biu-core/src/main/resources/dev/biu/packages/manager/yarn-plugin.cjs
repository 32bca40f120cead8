// What biu must tell Yarn 2 and later for an install, and cannot say in a variable.

/**
 * @typedef {object} Project
 * @property {string} cwd
 * @property {{ use(source: string, settings: unknown, folder: string, options: { strict: boolean }): void }} configuration
 * @property {() => string} generateLockfile
 */

/** @type {{ existsSync(file: string): boolean, readFileSync(file: string, encoding: string): string }} */
// @ts-expect-error: there are no declarations for Node.js here
const fs = require("fs");
/** @type {{ env: Record<string, string> }} */
// @ts-expect-error: the same
const { env } = require("process");

/** @param {string} text */
const withoutBlankLines = (text) => text.split(/\r?\n/).filter(Boolean).join("\n");

module.exports = {
  name: "plugin-biu",
  factory: () => ({
    hooks: {
      /** @param {Project} project */
      validateProject(project) {
        // These are defaults: what Yarn's own settings say stays.
        project.configuration.use("<biu>", JSON.parse(env.BIU_YARN_SETTINGS), project.cwd, { strict: false });

        // --immutable compares text. A lock file that differs only in blank lines is not out of date.
        const saved = fs.existsSync("yarn.lock") ? fs.readFileSync("yarn.lock", "utf8") : "";
        const generate = project.generateLockfile.bind(project);
        project.generateLockfile = () => {
          const fresh = generate();
          return withoutBlankLines(fresh) === withoutBlankLines(saved) ? saved : fresh;
        };
      },
    },
  }),
};
