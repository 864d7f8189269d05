import {
  PathError,
  JsonSyntaxError,
  ValueError,
  xmlSerializerLexical,
  XmlSyntaxError,
} from '@samewire/codecs';
import fc from 'fast-check';
import { contracts, type Family, type RandomContract } from './contracts.js';
import { csharpOf } from './csharp.js';
import { compileContracts, type Runtime } from './dotnet.js';
import { type Codec, formats } from './formats.js';
import { type Dice, respellJson, respellXml } from './respell.js';
import { quoted, tokensOf, unquoted } from './tokens.js';
import { valuesOf } from './values.js';

const formatsOf = {
  literal: ['literal'],
  encoded: ['encoded'],
  dataContract: ['text', 'binary', 'json'],
} as const;
type Format = (typeof formatsOf)[Family][number];

/**
 * .NET 10 has another implementation of SOAP encoding, which ignores `Specified` members and cannot
 * write some arrays, so only Mono speaks for .NET Framework there.
 */
const familiesOf: Record<Runtime, Family[]> = {
  dotnet: ['literal', 'dataContract'],
  mono: ['literal', 'encoded'],
};

/** .NET refuses an unknown element in an `int[]`, but drops it from a `List<int>`, as we do. */
const strayInArray = /^refused: End element .* expected\. Found element 'Unknown'/;

export interface Batch {
  readonly seed: number;
  /** Of each family. */
  readonly contracts: number;
  /** Of each contract. */
  readonly values: number;
  readonly runtime: Runtime;
  readonly families?: readonly Family[];
}

export interface Disagreement {
  readonly check: string;
  readonly types: string;
  readonly given: string;
  readonly ours: string;
  readonly theirs: string;
}

interface Case {
  readonly index: number;
  readonly contract: RandomContract;
  readonly format: Format;
  readonly codec: Codec;
  readonly value: unknown;
}

/**
 * Samewire and .NET each write random values. Then each reads what .NET wrote, what Samewire
 * wrote, and that message as another client might have sent it.
 */
export async function compareWithDotnet(batch: Batch) {
  const { seed, families = familiesOf[batch.runtime] } = batch;
  const all = families.flatMap((family) =>
    fc.sample(contracts(family), { seed, numRuns: batch.contracts }),
  );
  const cases = all.flatMap((contract, index): Case[] => {
    // XML 1.0 has no control characters, and ASMX refuses them. Mono misreads subnormals.
    const losses = { characters: /[\0\x1f]/, subnormals: batch.runtime === 'mono' };
    const options = { seed: seed * 100_000 + index, numRuns: batch.values };
    const values = fc.sample(valuesOf(contract, losses), options);
    return formatsOf[contract.family].flatMap((format) => {
      const codec = formats[format](contract);
      return values.map((value) => ({ index, contract, format, codec, value }));
    });
  });
  const agreed: Record<string, number> = {};
  const disagreements: Disagreement[] = [];
  function judge(each: Case, step: string, given: string, ours: string, theirs: string): void {
    const refused = isRefusal(ours) && isRefusal(theirs);
    const check = `${each.format}: ${step}`;
    const asList = !isRefusal(ours) && !ours.startsWith('crashed') && strayInArray.test(theirs);
    const outcome = `${check}${refused ? ', both refuse' : asList ? ', as for a List<T>' : ''}`;
    if (refused || asList || ours === theirs) agreed[outcome] = (agreed[outcome] ?? 0) + 1;
    else disagreements.push({ check, types: csharpOf([each.contract]), given, ours, theirs });
  }

  const peer = await compileContracts(all, batch.runtime);
  const dice = diceOf(seed);
  try {
    const given = cases.map(({ contract, value }) => tokensOf(contract, value));
    const written = await peer.ask(cases.map((each, at) => question(each, 'write', given[at]!)));
    const readings = cases.flatMap((each, at) => {
      const ours = attempt(() => each.codec.write(each.value));
      const theirs = isRefusal(written[at]!) ? written[at]! : unquoted(written[at]!);
      // Binary XML has several records for one value, so its bytes are only read.
      if (each.format !== 'binary' || isRefusal(ours) || isRefusal(theirs)) {
        const expected = batch.runtime === 'mono' ? theirs : withFrameworkDigits(theirs, ours);
        judge(each, 'writes', given[at]!, ours, expected);
      }
      if (isRefusal(ours) || isRefusal(theirs)) return [];
      const messages = [theirs, ours, ...respellings(each.format, theirs, dice)];
      return [...new Set(messages)].map((message) => ({ each, message }));
    });
    const read = await peer.ask(
      readings.map(({ each, message }) => question(each, 'read', quoted(message))),
    );
    readings.forEach(({ each, message }, at) => {
      const ours = attempt(() => tokensOf(each.contract, each.codec.read(message)));
      judge(each, 'reads', message, ours, read[at]!);
    });
  } finally {
    await peer.remove();
  }
  return { agreed, disagreements };
}

const question = ({ index, format }: Case, verb: string, words: string) =>
  `C${index} ${format} ${verb} ${words}`;
const isRefusal = (answer: string) => answer.startsWith('refused: ');

function attempt(run: () => string): string {
  try {
    return run();
  } catch (error) {
    const clear = [PathError, ValueError, XmlSyntaxError, JsonSyntaxError];
    return clear.some((kind) => error instanceof kind) ? `refused: ${error}` : `crashed: ${error}`;
  }
}

function respellings(format: Format, message: string, dice: Dice): string[] {
  if (format === 'binary') return [];
  const respell = format === 'json' ? respellJson : respellXml;
  return [false, true].map((rearrange) => respell(message, dice, rearrange));
}

/**
 * .NET 10 writes the fewest digits that give a number back, and .NET Framework 15 or else 17 (7 or
 * 9 for a float). Those digits are compared with Mono's in packages/codecs.
 */
function withFrameworkDigits(theirs: string, ours: string): string {
  const number = /-?\d+(?:\.\d+)?(?:E[+-]\d+)?/g;
  const own = ours.match(number) ?? [];
  let index = 0;
  return theirs.replace(number, (text) => {
    const other = own[index++] ?? '';
    const { double, float } = xmlSerializerLexical;
    const value = Number(text);
    const forms = [
      double.format(value),
      Number.isFinite(Math.fround(value)) && float.format(value),
    ];
    return /E|[\d.]{8}/.test(other) && forms.includes(other) ? other : text;
  });
}

function diceOf(seed: number): Dice {
  const [numbers] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 });
  return (count) => numbers!.next().value % count;
}
