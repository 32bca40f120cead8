// What biu must tell Yarn 2 and later for an install, and cannot say in a variable.
const fs = require("fs");

const withoutBlankLines = (text) => text.split(/\r?\n/).filter(Boolean).join("\n");

module.exports = {
  name: "plugin-biu",
  factory: () => ({
    hooks: {
      validateProject(project) {
        // These are defaults: what Yarn's own settings say stays.
        project.configuration.use("<biu>", JSON.parse(process.env.BIU_YARN_SETTINGS), project.cwd, { strict: false });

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
