import { formatSource, stringLiteral } from './source-text.js';

/** It is CommonJS and starts the command, so that Jest runs it with no configuration. */
export function generateJestCases(
  operation: string,
  project: string,
  cases: readonly { readonly title: string; readonly file: string }[],
): Promise<string> {
  const rows = cases.map(({ title, file }) => `[${stringLiteral(title)}, ${stringLiteral(file)}]`);
  return formatSource(`// Each case is a recorded call, after the calls that it rests on. What they write with samewire/sql
    // is rolled back. If they need passwords, set REPLAY_SECRETS to a file for "replay --secrets".
    const { spawnSync } = require('node:child_process');
    const { join } = require('node:path');

    const operation = ${stringLiteral(operation)};
    // Members that may differ, such as '[*].Created'.
    const ignore = [];

    const manifest = require.resolve('samewire/package.json');
    const command = join(manifest, '..', require(manifest).bin.samewire);

    function replay(file) {
      const secrets = process.env.REPLAY_SECRETS;
      const flags = [
        ...['--project', join(__dirname, ${stringLiteral(project)}), '--rollback', 'run', '--json'],
        ...ignore.flatMap((path) => ['--ignore', path]),
        ...(secrets ? ['--secrets', secrets] : []),
      ];
      const run = spawnSync(process.execPath, [command, 'replay', join(__dirname, file), ...flags], { maxBuffer: Infinity });
      if (run.status !== 0 && run.status !== 1) throw new Error(String(run.stderr));
      // A handler may have printed something before the report.
      const output = String(run.stdout);
      return JSON.parse(output.slice(output.search(/^\\{\\n {2}"version"/m)));
    }

    describe(operation, () => {
      test.each([${rows.join(', ')}])('%s', (_title, file) => {
        const { operations, skipped } = replay(file);
        const { findings, status } = operations.find((each) => each.name === operation && each.status !== 'never exercised');
        const differences = findings.flatMap(({ samples }) =>
          samples.map(({ path, expected, actual }) => \`\${path}: \${expected} → \${actual}\`),
        );
        expect({ status, differences, skipped }).toEqual({ status: 'matching', differences: [], skipped: [] });
      });
    });
  `);
}
