import { contract, operation, t } from '@samewire/core';
import { sampleValue } from './sample-value.js';

const sampleOf = (output) => sampleValue(output, contract('I', {}, { Get: operation({ output }) }));
const demanded = (type) =>
  t.field(type, { dataContract: { isRequired: true, emitDefaultValue: false } });

test('a required member that leaves out its default is never null or zero, however deep', () => {
  const Leaf = t.record('Leaf', {
    Text: demanded(t.string),
    Flag: demanded(t.boolean),
    Level: demanded(t.enum('Level', ['None', 'Some'])),
  });
  const depth = [1, 2, 3, 4, 5, 6, 7, 8];
  const Deep = depth.reduce((inner, n) => t.record(`Level${n}`, { In: demanded(inner) }), Leaf);
  const leaf = depth.reduce((value) => value.In, sampleOf(Deep));
  expect(leaf).toEqual({ Text: expect.any(String), Flag: true, Level: 'Some' });
});

test('a dictionary is a Map with entries', () => {
  expect([...sampleOf(t.dictionary(t.int, t.string)).keys()]).toEqual([1, 2]);
});

test('a record that holds itself ends', () => {
  const Node = t.record('Node', () => ({ Next: Node }));
  expect(sampleOf(Node)).toEqual({ Next: null });
});
