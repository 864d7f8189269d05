import { t } from '@samewire/core';
import { subtypeFinder } from '../subtypes.js';
import { XmlScope } from './xml-scope.js';

// As .NET wrote them; tools/interop/src/random compares many more.

test.each([
  ['literal XML', false, 'urn:outer'],
  ['SOAP encoding', true, 'urn:service'],
])(
  'in %s, a class or enum with no namespace gets the one .NET gives it',
  (_, encoded, namespace) => {
    const members = { a: t.record('Inner', {}), b: t.array(t.enum('Color', ['Red'])) };
    const scope = new XmlScope({ encoded });
    scope.type(t.record('Outer', members, { namespace: 'urn:outer' }), 'urn:service');
    expect(scope.types.filter(({ name }) => ['Inner', 'Color'].includes(name))).toMatchObject([
      { namespace },
      { namespace },
    ]);
  },
);

test.each([
  ['price€', 'price_x20AC_'],
  ['Größe', 'Größe'],
  ['with space', 'with_x0020_space'],
  ['with_x0020_space', 'with_x0020_space'],
])('the name %s is %s on the wire', (name, expected) => {
  expect(new XmlScope().type(t.record(name, {}), '').name).toBe(expected);
});

describe('a subtype with no namespace', () => {
  const Base = t.record('Base', {}, { namespace: 'urn:base' });
  const Derived = t.record('Derived', {}, { base: Base });
  const holding = (member) => t.record('Outer', { member }, { namespace: 'urn:outer' });

  test("has the service's where it is only a known type", () => {
    const scope = new XmlScope();
    scope.type(holding(t.withSubtypes(Base, [Derived])), 'urn:service');
    expect(scope.types.filter(({ name }) => name === 'Derived')).toMatchObject([
      { namespace: 'urn:service' },
    ]);
  });

  test('is written in the last of two that it was met in', () => {
    const scope = new XmlScope();
    scope.type(holding(Derived), 'urn:service');
    scope.type(Derived, 'urn:service');
    expect(subtypeFinder(scope.find('Base', 'urn:base'))('Derived').namespace).toBe('urn:service');
  });
});
