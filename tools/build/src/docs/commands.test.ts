import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { readPages } from './pages.js';

const root = join(__dirname, '../../../..');
const pages = readPages(root);
const { scripts } = require(join(root, 'package.json'));

/** The flags that `--help` shows, by command. */
const flagsOf = new Map();

/** One process asks them all, since loading the commands is what takes time. */
const askForHelp = `
  import { run } from './dist/lib/cli/program.js';
  async function help(...command) {
    let text = '';
    await run([...command, '--help'], { print: (line) => (text += line) });
    return text;
  }
  const [, list] = (await help()).split('Commands:');
  const pages = [];
  for (const name of list.match(/(?<=^  )(?!help )[a-z-]+/gm)) pages.push([name, await help(name)]);
  console.log(JSON.stringify(pages));
`;

const flagsIn = (text) => text.match(/(?<![\w-])--[a-z][a-z\d-]*/g) ?? [];

beforeAll(async () => {
  const args = ['--input-type=module', '--eval', askForHelp];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root });
  for (const [name, help] of JSON.parse(stdout)) {
    flagsOf.set(name, help.match(/(?<=^ {2}(-\w, )?)--[a-z\d-]+/gm));
  }
}, 180_000);

/** Shell samples line by line, and code in the prose. */
function commandsOn({ blocks, spans }) {
  const lines = blocks.flatMap(({ language, text }) => {
    const joined = text.replaceAll('\\\n', ' ');
    if (language === 'console') return joined.match(/(?<=^\$ ).*/gm) ?? [];
    return language === 'sh' ? joined.split('\n') : [];
  });
  return [...lines, ...spans];
}

function mistakesIn(line) {
  const unquoted = line.replace(/"[^"]*"|'[^']*'/g, '""');
  const ours = unquoted.matchAll(/(?<=^|[\s(])(?<!-t )samewire ([a-z][\w-]*)([^|;&#]*)/g);
  const npm = unquoted.matchAll(/\bnpm run ([\w:-]+)/g);
  return [
    ...[...ours].flatMap(([, command, rest]) => {
      const known = flagsOf.get(command);
      if (!known) return [`samewire ${command}`];
      const unknown = flagsIn(rest).filter((flag) => !known.includes(flag));
      return unknown.map((flag) => `samewire ${command} ${flag}`);
    }),
    ...[...npm].filter(([, name]) => !Object.hasOwn(scripts, name)).map(([whole]) => whole),
  ];
}

test.each(pages)('the commands, flags and scripts in $path exist', (page) => {
  expect(commandsOn(page).flatMap(mistakesIn)).toEqual([]);
});

test('a wrong command, flag or script is found', () => {
  const line = 'A=1 npx samewire serve . --mock --out x | samewire sever; npm run tests';
  expect(mistakesIn(line)).toEqual(['samewire serve --out', 'samewire sever', 'npm run tests']);
});

test('docs/reference/command.md has a section for each command, with just its flags', () => {
  const sections = pages
    .find(({ path }) => path === 'docs/reference/command.md')
    .prose.split(/^## /m);
  const documented = sections.flatMap((section) => {
    const [, name] = /^`([a-z-]+)/.exec(section) ?? [];
    const firstCells = section.match(/^\|.*?[^\\]\|/gm) ?? [];
    return name ? [[name, [...new Set(firstCells.flatMap(flagsIn))].sort()]] : [];
  });
  const shown = [...flagsOf].map(([name, flags]) => [
    name,
    flags.filter((flag) => flag !== '--help').sort(),
  ]);
  expect(Object.fromEntries(documented)).toEqual(Object.fromEntries(shown));
});
