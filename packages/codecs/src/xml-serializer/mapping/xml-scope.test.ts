import { t } from '@samewire/core';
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
