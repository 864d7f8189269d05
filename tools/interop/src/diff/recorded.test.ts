import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { contract, operation, t } from '@samewire/core';
import { diffContracts, diffRemedies } from '@samewire/wsdl';
import { interopFolder } from '../folders.js';
import { echoService } from './echo-service.js';
import { readRecording } from './recordings.js';
import { importDocuments } from './republish.js';
import { wcfCases } from './wcf-cases.js';

const named = (recording) => readRecording(recording).map((each) => [each.name, each]);
const effectsOf = ({ changes }) => changes.flatMap(({ effects }) => effects);
const breaks = (effects) => effects.some(({ grade }) => grade === 'wire');
const rulesOf = ({ changes }) => changes.map(({ rule }) => rule);
const verdict = (broken) => (broken ? 'breaks' : 'holds');

test.each(named('types'))('grades %s as the serializers fare', async (_, recorded) => {
  const { rule, ordered, outcomes, schemas } = recorded;
  const [ours, theirs, rules] = [{}, {}, []];
  for (const [format, outcome] of Object.entries(outcomes)) {
    const { old, next } = schemas[format.replace('Json', '')];
    const sides = [await echoService(old, format), await echoService(next, format)];
    const report = diffContracts(...sides, { ordered: ordered ? 'all' : undefined });
    expect(report.formats).toEqual([format]);
    rules.push(...rulesOf(report));
    for (const direction of ['request', 'response']) {
      const effects = effectsOf(report).filter((each) => each.direction === direction);
      ours[`${format} ${direction}`] = verdict(breaks(effects));
      theirs[`${format} ${direction}`] = verdict(outcome[direction] !== 'kept');
    }
  }
  expect(ours).toEqual(theirs);
  if (rule) expect(rules).toContain(rule);
  else expect(rules).toEqual([]);
});

test.each(['xmlSerializer', 'dataContract', 'dataContractJson'])(
  'knows which primitives read each other in %s',
  (format) => {
    const taking = (name) => {
      const Root = t.record('Root', { A: t.required(t[name]) });
      return contract('IEcho', {}, { Take: operation({ input: { value: Root } }) });
    };
    const wrong = readRecording('retypes')
      .filter((row) => row.format === format)
      .flatMap(({ writer, readers }) =>
        Object.entries(readers).map(([reader, outcome]) => {
          const { grade } = diffContracts(taking(writer), taking(reader), { formats: [format] });
          const expected = outcome === 'kept' ? 'code' : 'wire';
          return grade === expected ? '' : `${writer} as ${reader}: ${outcome}, but ${grade}`;
        }),
      );
    expect(wrong).toHaveLength(18 * 17);
    expect(wrong.filter(Boolean)).toEqual([]);
  },
);

/** Forms hold in these, but we say that they break, since the import does not keep what they use. */
const falseAlarms = new Map([
  ['EncodedTypeRenamed', "an encoded type's literal name"],
  ['NowEncoded', 'whether a method or its whole service is encoded'],
  ['OnlyMethodRenamed', 'the message name of a method that is not overloaded'],
]);

/** No WSDL shows the routing style. */
function routedByElement({ services: [service], ...description }) {
  const soap = { ...service.contract.soap, routing: 'element' };
  return { ...description, services: [{ ...service, contract: { ...service.contract, soap } }] };
}

test.each(named('asmx'))('grades %s as an old ASMX client fares', async (name, recorded) => {
  const { rule, outcomes, old, next } = recorded;
  const sides = [await importDocuments([old]), await importDocuments([next])];
  if (name === 'ActionChangedButUnused') sides[1] = routedByElement(sides[1]);
  expect(rulesOf(diffContracts(...sides))).toContain(rule);
  for (const [format, outcome] of Object.entries(outcomes)) {
    const { grade } = diffContracts(...sides, { formats: [format] });
    const agrees = (grade === 'wire') === (outcome !== 'kept');
    const excused = format === 'httpForm' && outcome === 'kept' && falseAlarms.has(name);
    expect({ format, outcome, agrees }).toEqual({ format, outcome, agrees: !excused });
  }
});

test.each(named('wcf'))("grades %s as Microsoft's WCF client fares", (name, { outcome }) => {
  const [rule, old, next] = wcfCases[name];
  const report = diffContracts(old, next);
  expect(rulesOf(report)).toContain(rule);
  expect(verdict(report.grade === 'wire')).toBe(verdict(outcome !== 'kept'));
});

describe('the table of rules in docs/reference/diff-rules.md', () => {
  const page = readFileSync(join(interopFolder, '../../docs/reference/diff-rules.md'), 'utf8');
  const rows = Array.from(page.matchAll(/^\| `([a-z]+-[a-z-]+)` +\|(.*)$/gm), ([, rule, rest]) => ({
    rule,
    wire: /\*\*wire\*\*/.test(rest),
  }));

  test('has every rule', () => {
    expect(rows.map(({ rule }) => rule).sort()).toEqual(Object.keys(diffRemedies).sort());
  });

  test('has a case that really breaks for each rule about the wire, but for one', () => {
    const failed = ({ outcomes }) => /lost|threw/.test(JSON.stringify(outcomes));
    const confirmed = new Set([
      ...[...readRecording('types'), ...readRecording('asmx')].filter(failed).map((c) => c.rule),
      ...readRecording('wcf')
        .filter(({ outcome }) => outcome !== 'kept')
        .map(({ name }) => wcfCases[name][0]),
    ]);
    const unconfirmed = rows.filter(({ rule, wire }) => wire && !confirmed.has(rule));
    // Neither .NET 10's WCF client nor Mono can flow a transaction.
    expect(unconfirmed.map(({ rule }) => rule)).toEqual(['transaction-changed']);
    expect(rows.filter(({ rule, wire }) => !wire && confirmed.has(rule))).toEqual([]);
  });
});
