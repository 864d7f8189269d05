import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const boundaries = '@nx/enforce-module-boundaries';
const imports = (name) => `export * from '${name}';`;

const cases = [
  ['packages/asmx', imports('@samewire/http'), []],
  ['packages/http', imports('@samewire/soap'), []],
  ['packages/runtime', imports('@samewire/core'), []],
  ['packages/runtime', imports('node:util'), []],
  ['packages/runtime', imports('@samewire/codecs'), [boundaries]],
  ['packages/core', imports('@samewire/codecs'), [boundaries]],
  ['packages/soap', imports('@samewire/http'), [boundaries]],
  ['packages/asmx', imports('@samewire/contracts'), [boundaries]],
  ['packages/contracts', imports('@samewire/runtime'), [boundaries]],
  ['packages/asmx', imports('../../core/src/fault.js'), [boundaries]],
  ['packages/core', imports('node:util'), ['no-restricted-imports']],
  ['packages/contracts', imports('fs'), ['no-restricted-imports']],
  ['packages/core', 'export const bytes = Buffer.alloc(1);', ['no-restricted-globals']],
  ['packages/asmx', 'export type Loose = any;', ['@typescript-eslint/no-explicit-any']],
];

// ESLint runs in a process of its own, since Jest cannot load its configuration.
const script = `
  import { ESLint } from 'eslint';
  const eslint = new ESLint();
  const rules = [];
  for (const [project, code] of JSON.parse(process.argv[1])) {
    const [{ messages }] = await eslint.lintText(code, { filePath: project + '/src/index.ts' });
    rules.push(messages.map(({ ruleId }) => ruleId));
  }
  console.log(JSON.stringify(rules));`;

let broken;

beforeAll(() => {
  // As in a fresh clone, Nx has stored no project graph.
  const data = mkdtempSync(join(tmpdir(), 'samewire-nx-'));
  try {
    const args = ['--input-type=module', '--eval', script, JSON.stringify(cases)];
    const env = { ...process.env, NX_WORKSPACE_DATA_DIRECTORY: data };
    const cwd = join(__dirname, '../../..');
    broken = JSON.parse(execFileSync(process.execPath, args, { cwd, env, encoding: 'utf8' }));
  } finally {
    rmSync(data, { recursive: true, force: true });
  }
});

test.each(cases.map((row, index) => [...row, index]))(
  'in %s, %s breaks %j',
  (_, __, rules, index) => {
    expect(broken[index]).toEqual(rules);
  },
);
