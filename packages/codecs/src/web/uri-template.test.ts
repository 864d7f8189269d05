import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expandTemplate } from './expand-template.js';
import { splitPath } from './match-path.js';
import { TemplateTable } from './template-table.js';
import { parseTemplate } from './uri-template.js';
import { joinedValue, parseQuery } from './uri-text.js';

// tools/interop/web-http/record.sh makes this file.
const dotNet = JSON.parse(readFileSync(join(__dirname, 'uri-templates.recorded.json'), 'utf8'));

const tableOf = (templates) =>
  new TemplateTable(
    templates.map((text) => ({ where: 'Op', template: parseTemplate(text, 'Op') })),
  );

function match(table, address) {
  const [path, search = ''] = address.split('?');
  const query = parseQuery(search);
  const found = table.match(splitPath(path), query);
  if (!found) return undefined;
  const { template } = found.entry;
  const inQuery = template.query
    .filter(({ variable }) => variable)
    .map(({ name, variable }) => [variable, joinedValue(query, name) ?? null]);
  return [template.text, Object.fromEntries([...found.values, ...inQuery])];
}

it.each(dotNet.tables)('matches as .NET does among $templates', ({ templates, matches }) => {
  const table = tableOf(templates);
  const ours = dotNet.addresses.map((address) => [address, match(table, address)]);
  expect(Object.fromEntries(ours)).toEqual(matches);
});

it.each(dotNet.definitions)('agrees with .NET on whether %j is valid', (templates, valid) => {
  if (valid) expect(() => tableOf(templates)).not.toThrow();
  else expect(() => tableOf(templates)).toThrow(/^Op/);
});

describe('expansion', () => {
  const expand = (text, values) =>
    expandTemplate(parseTemplate(text, 'Op'), (name) => (name in values ? [values[name]] : []));

  it.each([
    ['a/{x}/?m=get&p={p}&q={q}', { x: 'b/c', p: 'd&e' }, 'a/b%2Fc/?m=get&p=d%26e'],
    ['a/{x=1}/{y=2}', { y: '3' }, 'a/1/3'],
    ['a/{x=1}/{y=2}', {}, 'a/'],
    ['{x}.{y}/{*rest}', { x: 'a', y: 'b.c', rest: 'd/e f' }, 'a.b.c/d/e%20f'],
    ['', {}, ''],
  ])('fills %s', (text, values, expected) => {
    expect(expand(text, values)).toBe(expected);
  });

  it.each([
    ['a/{x}', {}, 'x: it is part of the path'],
    ['a/{x}', { x: '..' }, 'x: ".." cannot be a segment'],
    ['a/{*x}', { x: 'b/../c' }, 'x: ".." cannot be a segment'],
    ['{x}.{y}', { x: 'a.b', y: 'c' }, 'x: it contains the text that follows it'],
    ['?p={x}', { x: '\ud800' }, 'surrogate'],
  ])('refuses what %s could not give back', (text, values, reason) => {
    expect(() => expand(text, values)).toThrow(reason);
  });

  it('gives an address that matches with the same values', () => {
    const text = fc
      .string({ unit: 'grapheme', minLength: 1 })
      .filter((each) => !/^\.\.?$/.test(each));
    const template = 'a/{x}/{y}.txt?p={p}';
    fc.assert(
      fc.property(fc.record({ x: text, y: text, p: text }), (values) => {
        const { pathname, search } = new URL(expand(template, values), 'http://localhost/');
        expect(match(tableOf([template]), pathname.slice(1) + search)).toEqual([template, values]);
      }),
    );
  });
});
