// Gives Yarn 2 and later the registries, logins and proxy that biu uses. What Yarn's own settings say stays.
module.exports = {
  name: "plugin-biu",
  factory: () => ({
    hooks: {
      validateProject(project) {
        project.configuration.use("<biu>", JSON.parse(process.env.BIU_YARN_SETTINGS), project.cwd, { strict: false });
      },
    },
  }),
};
