import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compilerOptions } from '../compile/compile.js';
import { checkReport } from './check-report.js';
import { commandFlags, flagsIn, lostFlags } from './command-flags.js';
import { createProgram, sourceEntries, undocumented } from './surface.js';
import { writeReport } from './write-report.js';

const root = join(__dirname, '../../../..');
const options = compilerOptions(root);
const released = (name) => readFileSync(join(root, 'tools/build/released', name), 'utf8');

test('a program that was written against the release still compiles', () => {
  expect(checkReport(released('api.d.ts'), sourceEntries(root), options)).toEqual([]);
});

test('each command keeps its arguments and flags', () => {
  expect(lostFlags(JSON.parse(released('commands.json')), commandFlags(root))).toEqual([]);
});

test('each public name has a doc comment', () => {
  const entries = sourceEntries(root);
  expect(undocumented(createProgram(entries.values(), options), entries)).toEqual([]);
});

test('no entry is an `export *`, which would publish names by accident', () => {
  const files = [...sourceEntries(root).values()];
  expect(files.filter((file) => /^export (type )?\*/m.test(readFileSync(file, 'utf8')))).toEqual(
    [],
  );
});

describe('the checks, on a small package', () => {
  const folder = mkdtempSync(join(tmpdir(), 'samewire-api-'));
  const small = { ...options, types: [], lib: ['lib.es5.d.ts'] };
  const source = `
    interface Shared { log?: boolean }
    /** Documented. */
    export interface HostOptions extends Shared { port?: number | string; tls?: { key?: string } }
    export interface Host { url: string; stop(after: number | string): void }
    export declare const mode: 'a' | 'b' | 'c';
    export declare class Fault { #private; constructor(reason: string); code: string }
    export declare function start(options: HostOptions): Host;
    export declare function first<T>(items: T[], options?: { skip?: number }): T;
    export {};`;
  let count = 0;

  function entriesOf(text) {
    const file = join(folder, `${count++}.d.ts`);
    writeFileSync(file, text);
    return new Map([['samewire', file]]);
  }

  const report = writeReport(entriesOf(source), small);
  function after(from, to) {
    expect(source).toContain(from);
    return checkReport(report, entriesOf(source.replace(from, to)), small);
  }

  afterAll(() => rmSync(folder, { recursive: true }));

  test.each([
    ['export declare function start', 'declare function start', 'samewire: start is gone'],
    [
      'export declare class Fault',
      'export type { Fault }; declare class Fault',
      'samewire: Fault is gone',
    ],
    ['log?: boolean', '', 'HostOptions.log is gone'],
    ['key?: string', 'pem?: string, key2?: string', 'HostOptions.tls'],
    ['port?:', 'port:', 'HostOptions.port is now required'],
    ['port?:', 'name: string; port?:', 'HostOptions.name is new and required'],
    ['port?: number | string', 'port?: number', 'HostOptions.port was'],
    [" | 'c'", '', 'mode was'],
    ['url: string', 'url?: string', 'Host.url is now optional'],
    ['url: string', 'url: string | null', 'Host.url was string'],
    ['code: string', 'readonly code: string', 'Fault.code is now read-only'],
    ['after: number | string', 'after: number', 'Host.stop(after) was'],
    ['reason: string', 'reason: string, code: string', 'Fault() needs more arguments'],
    ['): T;', '): T | undefined;', 'first was'],
    ['{ skip?: number }', '{}', 'first(options).skip is gone'],
    ['interface Host ', 'interface Host<T> ', 'requires 1 type argument'],
  ])('changing "%s" to "%s" is a break', (from, to, problem) => {
    expect(after(from, to)).toContainEqual(expect.stringContaining(problem));
  });

  test.each([
    ['export {};', 'export declare const version: string; export {};'],
    ['port?:', 'name?: string; port?:'],
    ['port?: number', 'port?: null | number'],
    ["'c'", "'c' | 'd'"],
    ['url: string', 'url: string; port: number'],
    ['reason: string', 'reason: string, code?: string'],
    ['export declare function start', 'export declare function start(): void; $&'],
  ])('changing "%s" to "%s" is none', (from, to) => {
    expect(after(from, to)).toEqual([]);
  });

  test('names with no doc comment are found', () => {
    const entries = entriesOf(source);
    const found = undocumented(createProgram(entries.values(), small), entries);
    expect(found.map((line) => line.split(' ').at(-1))).toEqual([
      'Fault',
      'Host',
      'first',
      'mode',
      'start',
    ]);
  });

  test('a lost flag, value or choice is a break, and a new flag is none', () => {
    const help = (usage, ...lines) => ({
      diff: flagsIn([`Usage: diff [options] ${usage}`, ...lines].join('\n  ')),
    });
    const old = help(
      '<old>',
      '--json  As JSON',
      '--out <dir>  To',
      '--on <x>  (choices: "a", "b")',
    );
    const now = help('[old...] <new>', '--out  To', '--on <grade>  (choices: "a")', '--quiet');
    expect(lostFlags(old, now)).toEqual([
      'diff --json is gone',
      'diff --out <> is gone',
      'diff --on "b" is gone',
      'diff 2: <> is new and required',
    ]);
  });
});
