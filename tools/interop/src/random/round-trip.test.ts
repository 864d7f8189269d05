import fc from 'fast-check';
import { contracts } from './contracts.js';
import { formats } from './formats.js';
import { tokensOf } from './tokens.js';
import { valuesOf } from './values.js';

/** As in .NET, ASMX normalizes the line ends and tabs that it reads, and refuses control characters. */
const asmx = { characters: /[\t\r\0\x1f]/ };
const dated = { dateDetails: true, objectTypes: true };

test.each([
  ['literal', 'literal', asmx],
  ['encoded', 'encoded', asmx],
  ['text', 'dataContract', { zeroDetails: true }],
  ['binary', 'dataContract', { zeroDetails: true }],
  ['json', 'dataContract', { ...dated, zeroDetails: true }],
  ['script', 'encoded', { ...dated, zeroChar: true, zeroDetails: true }],
  ['plain', 'literal', {}],
  ['plain', 'dataContract', {}],
])('the %s format gives back random values of random %s contracts', (format, family, losses) => {
  const cases = contracts(family).chain((contract) =>
    fc.tuple(
      fc.constant(contract),
      fc.array(valuesOf(contract, losses), { minLength: 3, maxLength: 3 }),
    ),
  );
  const property = fc.property(cases, ([contract, values]) => {
    const { read, write } = formats[format](contract);
    for (const value of values) {
      const message = write(value);
      const back = read(message);
      expect([message, tokensOf(contract, back)]).toEqual([message, tokensOf(contract, value)]);
      expect(write(back)).toBe(message);
    }
  });
  const { failed, errorInstance } = fc.check(property, {
    seed: Number(process.env.SAMEWIRE_SEED ?? 1),
    numRuns: Number(process.env.SAMEWIRE_RUNS ?? 80),
    endOnFailure: true,
  });
  if (failed) throw errorInstance;
});
