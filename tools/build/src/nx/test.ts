import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { runProgram } from '../programs.js';
import { filesIn, type Project } from '../projects.js';

/** What we use of Jest's JSON, for one file. */
interface Suite {
  readonly name: string;
  readonly status: string;
  readonly assertionResults: readonly { readonly status: string }[];
}

type Counts = Record<'failed' | 'skipped' | 'passed', number>;
type Totals = Record<'Test Suites' | 'Tests', Counts>;

/** Each project's counts are its task's output, so Nx restores them with a cached result. */
const countsFolder = (root: string) => join(root, 'dist', 'tasks', 'test');

export async function testProjects(root: string, projects: Project[]): Promise<Project[]> {
  mkdirSync(countsFolder(root), { recursive: true });
  const report = join(root, 'dist', 'tasks', `jest-${process.pid}.json`);
  // Tests start programs, which must not see what Nx sets for its tasks.
  const env = Object.entries(process.env).filter(([name]) => !/^NX_|^FORCE_COLOR$/.test(name));
  const patterns = projects.map(({ path }) => `${path}/`);
  const args = ['--passWithNoTests', '--json', '--outputFile', report, ...patterns];
  const { status } = await runProgram(root, 'jest', args, { env: Object.fromEntries(env) });
  if (!existsSync(report)) return projects;
  const { testResults } = JSON.parse(readFileSync(report, 'utf8')) as { testResults: Suite[] };
  rmSync(report);

  const failed = projects.filter(({ name, path }) => {
    const suites = testResults.filter((suite) => suite.name.startsWith(join(root, path) + sep));
    const tests = suites.flatMap(({ assertionResults }) => assertionResults);
    const totals: Totals = { 'Test Suites': count(suites), Tests: count(tests) };
    writeFileSync(join(countsFolder(root), `${name}.json`), JSON.stringify(totals));
    return totals['Test Suites'].failed + totals.Tests.failed > 0;
  });
  // A failure that belongs to no suite must not be cached as a success.
  return status !== 0 && failed.length === 0 ? projects : failed;
}

function count(results: readonly { readonly status: string }[]): Counts {
  const having = (pattern: RegExp) => results.filter(({ status }) => pattern.test(status)).length;
  // Jest calls a suite focused when some of its tests were skipped.
  const [failed, passed] = [having(/failed/), having(/passed|focused/)];
  return { failed, skipped: results.length - failed - passed, passed };
}

export function forgetCounts(root: string): void {
  rmSync(countsFolder(root), { recursive: true, force: true });
}

/** The totals of every project, whether it ran or was cached, in Jest's form. */
export function describeTotals(root: string): string {
  const all = filesIn(countsFolder(root)).map(
    (file) => JSON.parse(readFileSync(file, 'utf8')) as Totals,
  );
  const lines = (['Test Suites', 'Tests'] as const).map((what) => {
    const sums = (['failed', 'skipped', 'passed'] as const).map(
      (kind) => [all.reduce((sum, each) => sum + each[what][kind], 0), kind] as const,
    );
    const total = sums.reduce((sum, [each]) => sum + each, 0);
    const parts = sums.filter(([sum]) => sum > 0).map((part) => part.join(' '));
    return `${what}:`.padEnd(13) + [...parts, `${total} total`].join(', ');
  });
  return lines.join('\n');
}
