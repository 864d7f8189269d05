// What Nx loads: a plugin and the executors. It is JavaScript, since Nx runs it before any build.
const { readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { createJiti } = require('jiti');

/** Gives each project that has a `build` target the `compile` target that it depends on. */
exports.createNodes = [
  '{packages,apps,tools}/*/package.json',
  (files, _, { workspaceRoot }) =>
    files
      .filter(
        (file) => JSON.parse(readFileSync(join(workspaceRoot, file), 'utf8')).nx?.targets?.build,
      )
      .map((file) => [file, { projects: { [dirname(file)]: { targets: { compile: {} } } } }]),
];

// Nx hands an executor all the tasks that its cache lacks at once, so that they share one compiler,
// Jest or ESLint. A process for each project would make a first run several times slower.
for (const name of ['compile', 'unpack', 'test', 'lint']) {
  const run = async (root, projects) => {
    const { execute } = await createJiti(__filename).import('./src/nx/executors.ts');
    return execute(name, root, projects);
  };
  exports[name] = async ({ tasks }, _options, _overrides, { root }) => {
    const all = Object.values(tasks);
    const failed = await run(
      root,
      all.map(({ target }) => target.project),
    );
    return Object.fromEntries(
      all.map(({ id, target }) => [
        id,
        { success: !failed.includes(target.project), terminalOutput: '' },
      ]),
    );
  };
  exports[`${name}One`] = async (_options, { root, projectName }) => ({
    success: (await run(root, [projectName])).length === 0,
  });
}
