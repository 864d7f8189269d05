// Imports, type-checks and mocks every WSDL under a folder, then has zeep call each operation.
// An endpoint that needs what we lack must be refused by name.
// usage: npm run corpus -- FOLDER
import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { checkDescription } from './check-description.js';
import { findDescriptions } from './find-descriptions.js';

const folder = resolve(process.env.INIT_CWD ?? '', process.argv[2] ?? '');
const descriptions = process.argv[2] && existsSync(folder) ? findDescriptions(folder) : [];
if (descriptions.length === 0) {
  console.error('usage: npm run corpus -- FOLDER, where FOLDER holds at least one WSDL');
  process.exit(2);
}

const totals = { failed: 0, unloadable: 0, parsed: 0, unsent: 0 };
for (const wsdl of descriptions) {
  const { problems, zeep, refused = [], seconds } = await checkDescription(wsdl);
  const parsed = zeep?.calls.filter(({ outcome }) => outcome === 'parsed') ?? [];
  const unsent = zeep?.calls.filter(({ outcome }) => outcome === 'unsent') ?? [];
  const verdict = problems.length > 0 ? 'FAIL' : 'ok  ';
  const facts = [
    ...(seconds
      ? [
          `imported in ${seconds.importing.toFixed(1)} s`,
          `type-checked in ${seconds.typeChecking.toFixed(1)} s`,
        ]
      : []),
    ...(zeep ? [`zeep parsed ${parsed.length} answers`] : []),
  ];
  console.log(`${verdict} ${relative(folder, wsdl)}: ${facts.join(', ')}`);
  const notes = [
    ...problems,
    ...refused.map((line) => `refused: ${line}`),
    ...(zeep?.unloadable ? [`skipped, as zeep cannot load it: ${zeep.unloadable}`] : []),
    ...parsed
      .filter(({ trimmed }) => trimmed)
      .map(({ port, operation }) => `parsed ${port}.${operation} without its rpc:result`),
    ...unsent.map(
      ({ port, operation, error }) =>
        `skipped ${port}.${operation}, as zeep cannot build it: ${error}`,
    ),
  ];
  for (const note of notes) console.log(`     ${note}`);
  totals.failed += Number(problems.length > 0);
  totals.unloadable += Number(zeep?.unloadable !== undefined);
  totals.parsed += parsed.length;
  totals.unsent += unsent.length;
}
console.log(
  `\nzeep parsed ${totals.parsed} answers. It could not build ${totals.unsent} requests, ` +
    `or load ${totals.unloadable} descriptions.`,
);
console.log(`descriptions: ${descriptions.length - totals.failed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 ? 1 : 0;
