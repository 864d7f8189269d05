import { extensionData, t, toField } from '@samewire/core';
import { LimitError } from '../../errors.js';
import { parseXml } from '../../xml/read-node.js';
import { XmlTextReader } from '../../xml/text-reader.js';
import { WcfTextWriter } from '../../xml/wcf-text-writer.js';
import { DataContractScope } from '../mapping/data-contract-scope.js';
import { dataContractNs } from '../mapping/namespaces.js';
import { DataContractFormat } from './data-contract-format.js';

// What .NET also does is compared with it in tools/interop/src/data-contract.

const namespace = 'urn:s';
const prefixes = `xmlns="${namespace}" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:z="${dataContractNs.serialization}" xmlns:a="${dataContractNs.arrays}"`;
const record = (name, fields, dataContract) => t.record(name, fields, { namespace, dataContract });
const Contact = record('Contact', { Age: t.int, Name: t.string });

function message(parts, { headers = {}, wrapped = true } = {}) {
  const scope = new DataContractScope();
  const map = (fields) =>
    Object.entries(fields).map(([key, type]) =>
      scope.element(key, toField(type, key), { namespace }),
    );
  const shape = {
    wrapper: wrapped ? { name: 'Call', namespace } : undefined,
    members: map(parts),
    headers: map(headers),
  };
  const codec = new DataContractFormat(scope).message(shape, 'Call');
  const warnings = [];
  function stateOf(xml, mode = 'default') {
    const reader = new XmlTextReader(`<Body ${prefixes}>${xml}</Body>`, {
      maxDepth: 32,
      maxItems: 5000,
      maxAttributes: 9,
    });
    reader.nextContent();
    return { reader, mode, onDropped: (describe) => warnings.push(describe()) };
  }
  return {
    warnings,
    readHeaders: (xml) => codec.readHeaders(stateOf(xml)),
    readBody: (xml, mode) => codec.readBody(stateOf(xml, mode)),
    read: (xml, mode) => codec.readBody(stateOf(`<Call>${xml}</Call>`, mode)),
    write(values) {
      const writer = new WcfTextWriter();
      codec.writeBody(writer, values);
      return writer.toString();
    },
  };
}

describe.each([
  ['no member has that name', '<Town/><Name>n</Name>', 'Town', 0],
  ['it is out of order', '<Name>n</Name><Age>1</Age>', 'Age', 1],
  ["its namespace must be 'urn:s'", '<Age xmlns="">1</Age><Name>n</Name>', 'Age', 1],
  ['letter case counts, and the name is Age', '<age>1</age><Name>n</Name>', 'age', 1],
  ['it is given twice', '<Name>n</Name><Name>m</Name>', 'Name', 0],
])('an element that is dropped because %s', (cause, content, name, lenientAge) => {
  const xml = `<c>${content}</c>`;
  const warning = new RegExp(`<${name} xmlns='.*'> does not belong in Contact: ${cause}`);

  it('is named in a warning', () => {
    const { read, warnings } = message({ c: Contact });
    expect(read(xml).c).toEqual({ Age: 0, Name: 'n' });
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  it('is an error when strict', () => {
    expect(() => message({ c: Contact }).read(xml, 'strict')).toThrow(warning);
  });

  it('is taken when lenient, if a member is left for it', () => {
    const { read, warnings } = message({ c: Contact });
    expect(read(xml, 'lenient').c).toEqual({ Age: lenientAge, Name: 'n' });
    expect(warnings).toHaveLength(1 - lenientAge);
  });
});

describe('lenient reading', () => {
  it('takes items that lack their namespace, or are named item', () => {
    const { read, warnings } = message({ names: t.array(t.string) });
    const xml = '<names><string>a</string><item xmlns="">b</item></names>';
    expect(read(xml, 'lenient').names).toEqual(['a', 'b']);
    expect(read(xml).names).toEqual([]);
    expect(warnings).toEqual([
      expect.stringContaining(`its namespace must be '${dataContractNs.arrays}'`),
      expect.stringContaining('its items are named string'),
    ]);
  });

  it('takes flags as an array of elements', () => {
    const { read } = message({ days: t.flags('Days', ['Mon', 'Tue', 'Wed']) });
    expect(read('<days>\n<item>Wed</item><Days>Mon</Days></days>', 'lenient').days).toEqual([
      'Mon',
      'Wed',
    ]);
    expect(read('<days>Tue</days>', 'lenient').days).toEqual(['Tue']);
  });

  it('takes a required member that comes late', () => {
    const { read } = message({ a: t.required(t.int), b: t.int });
    expect(read('<b>2</b><a>1</a>', 'lenient')).toEqual({ a: 1, b: 2 });
    expect(() => read('<b>2</b><a>1</a>')).toThrow('a: it is required, but the message lacks it.');
  });

  it('takes a subtype in the wrong namespace, and an object with no type', () => {
    const Boss = t.record('Boss', {}, { namespace, base: Contact });
    const { read } = message({ c: t.withSubtypes(Contact, [Boss]), o: t.object });
    expect(read('<c i:type="a:Boss"/><o>x</o>', 'lenient')).toEqual({
      c: { $type: 'Boss', Age: 0, Name: null },
      o: { $type: 'xml', value: [{ kind: 'text', text: 'x' }] },
    });
  });
});

describe('a message', () => {
  it('needs its wrapper, unless its body is empty', () => {
    const { readBody } = message({ x: t.int });
    expect(() => readBody('<Other/>')).toThrow(
      "The body of Call must hold <Call xmlns='urn:s'>, but holds <Other xmlns='urn:s'>.",
    );
    expect(() => readBody('<Call xmlns=""/>')).toThrow('must hold');
    expect(readBody('<Call xmlns=""><x>1</x></Call>', 'lenient')).toEqual({ x: 1 });
    expect(readBody('')).toEqual({ x: 0 });
    expect(() => message({ x: t.required(t.int) }).readBody('')).toThrow('x: it is required');
  });

  it('has its parts in declared order, read forward only', () => {
    const { read, write, warnings } = message({ y: t.int, x: t.int });
    expect(write({ x: 1, y: 2 })).toBe('<Call xmlns="urn:s"><y>2</y><x>1</x></Call>');
    expect(read('<x>1</x><y>2</y>')).toEqual({ x: 1, y: 0 });
    expect(warnings).toEqual([expect.stringContaining('it is out of order')]);
  });

  it('may be bare', () => {
    const { readBody, write } = message({ x: t.int, y: t.string }, { wrapped: false });
    expect(write({ x: 1, y: 'a' })).toBe('<x xmlns="urn:s">1</x><y xmlns="urn:s">a</y>');
    expect(readBody('<x>1</x><y>a</y>')).toEqual({ x: 1, y: 'a' });
  });

  it('takes nil for a parameter of a value type, unless it is required', () => {
    expect(message({ x: t.int }).read('<x i:nil="true"/>')).toEqual({ x: 0 });
    expect(() => message({ x: t.required(t.string) }).read('<x i:nil="true"/>')).toThrow(
      'x: it is nil',
    );
  });

  it('shares no ids between its parts', () => {
    const Node = record('Node', {}, { isReference: true });
    const { read, write } = message({ a: Node, b: Node });
    const node = {};
    expect(write({ a: node, b: node }).match(/z:\w+="i\d"/g)).toEqual(['z:Id="i1"', 'z:Id="i1"']);
    expect(() => read('<a z:Id="1"/><b z:Ref="1"/>')).toThrow(/^b: no z:Id/);
  });

  it('tells declared headers from unknown ones', () => {
    const { readHeaders } = message({}, { headers: { User: Contact } });
    const { declared, unknown } = readHeaders('<Other/><User k="1"><Age>3</Age></User>');
    expect(declared).toMatchObject([
      { key: 'User', value: { Age: 3 }, attributes: [{ name: 'k' }] },
    ]);
    expect(unknown).toMatchObject([{ name: 'Other' }]);
  });
});

describe('members', () => {
  const Options = record('Options', {
    A: t.optional(t.int),
    B: t.optional(t.nullable(t.int)),
    C: t.field(t.int, { default: 7 }),
  });
  const children = (xml) => parseXml(xml).children[0].children.map(({ name }) => name);

  it('tell absent from nil, and always write a default', () => {
    const { read, write } = message({ o: Options });
    expect(read('<o/>').o).toEqual({ A: undefined, B: undefined, C: 7 });
    expect(read('<o><B i:nil="true"/></o>').o.B).toBeNull();
    expect(write({ o: {} })).toContain('><C>7</C></o>');
    expect(children(write({ o: { A: 0, B: null, C: 7 } }))).toEqual(['A', 'B', 'C']);
  });

  it('may be named __proto__ and constructor', () => {
    const { read, write } = message({
      o: record('Odd', { ['__proto__']: Contact, constructor: t.string }),
    });
    const { o } = read('<o><__proto__><Age>1</Age></__proto__></o>');
    expect(Object.entries(o)).toEqual([
      ['__proto__', { Age: 1, Name: null }],
      ['constructor', null],
    ]);
    expect(write({ o: {} })).toContain('<__proto__ i:nil="true"/><constructor i:nil="true"/>');
  });

  it('have their path in an error', () => {
    const { read, write } = message({
      all: t.array(Contact),
      byName: t.dictionary(t.string, Contact),
    });
    expect(() => read('<all><Contact/><Contact><Age>x</Age></Contact></all>')).toThrow(
      /^all\[1\]\.Age: "x"/,
    );
    expect(() => write({ all: [{ Age: null }] })).toThrow(/^all\[0\]\.Age: /);
    expect(() => write({ byName: new Map([['a', { Age: 'x' }]]) })).toThrow(
      /^byName\[0\]\.value\.Age: /,
    );
    expect(() => write({ byName: {} })).toThrow(/^byName: expected a Map/);
  });
});

describe('known types', () => {
  it('keep their element in its namespace when they have none', () => {
    const Plain = t.record('Plain', {}, { namespace: '', base: Contact });
    const { readBody, write } = message({ c: t.withSubtypes(Contact, [Plain]), o: t.object });
    const c = { $type: 'Plain', Age: 1, Name: 'n' };
    const values = { c, o: { $type: 'Plain', value: c } };
    expect(readBody(write(values), 'strict')).toEqual(values);
  });

  it('have a tag each when they are forms of one generic', () => {
    const box = (Value) => t.record('Box', { Value }, { namespace, typeArguments: [Value] });
    const { read } = message({ a: t.objectOf([box(t.int), box(t.string)]), b: t.object });
    const { a, b } = read('<a i:type="BoxOfint"/><b i:type="BoxOfstring"/>');
    expect([a.$type, b.$type]).toEqual(['Box', 'BoxOfstring']);
  });
});

describe('graphs', () => {
  const Tree = record('Tree', () => ({ L: Tree, R: Tree }));

  it('say where a cycle closes, and how to allow it', () => {
    const tree = { L: {} };
    tree.L.R = tree;
    expect(() => message({ tree: Tree }).write({ tree })).toThrow(
      'tree.L.R: this Tree contains itself; break the cycle, or give its type isReference.',
    );
  });

  it('count what a reference to a plain value stands for against maxItems', () => {
    const doubling = (levels) =>
      levels === 0 ? '' : `<L z:Id="${levels}">${doubling(levels - 1)}</L><R z:Ref="${levels}"/>`;
    const { read } = message({ tree: Tree, open: record('Open', {}, { extensionData: true }) });
    const { tree } = read(`<tree>${doubling(4)}</tree>`);
    expect(tree.R).toBe(tree.L);
    expect(() => read(`<tree>${doubling(20)}</tree>`)).toThrow(LimitError);
    expect(() => read(`<open>${doubling(20)}</open>`)).toThrow(LimitError);
  });

  it('hold maxDepth across references into extension data', () => {
    const Chain = record('Chain', () => ({ Next: Chain }), { extensionData: true });
    const links = Array.from(
      { length: 99 },
      (_, id) => `<X z:Id="${id + 1}"><Next z:Ref="${id}"/></X>`,
    );
    const xml = `<c><X z:Id="0"/>${links.join('')}<Next z:Ref="99"/></c>`;
    expect(() => message({ c: Chain }).read(xml)).toThrow(LimitError);
  });
});

describe('extension data', () => {
  const quiet = t.field(t.int, { dataContract: { emitDefaultValue: false } });
  const Open = record('Open', { B: quiet, D: t.string }, { extensionData: true });

  it('is no mistake when strict, and survives a copy and a member that is left out', () => {
    const { read, write } = message({ o: Open });
    const { o } = read('<o><A> </A><B>1</B><C>c</C><D>d</D></o>', 'strict');
    expect(Object.keys(o)).toEqual(['B', 'D']);
    expect(write({ o: { ...o, B: 0 } })).toContain('><A> </A><C>c</C><D>d</D></o>');
    expect(write({ o: { ...o, [extensionData]: undefined } })).toContain('><B>1</B><D>d</D></o>');
  });

  it('still warns of a known member that is out of place', () => {
    const { read, warnings } = message({ o: Open });
    read('<o><D>d</D><B>1</B></o>');
    expect(warnings).toEqual([expect.stringContaining('it is out of order')]);
  });
});
