import { compareAnswers, faultCode } from './compare-answers.js';
import { readAnswers } from './recordings.js';

const recorded = (name) => readAnswers(name.split(':')[0]).get(name);
const edited = (answer, from, to) => {
  const text = answer.body.toString();
  expect(text).toContain(from);
  return { ...answer, body: Buffer.from(text.replaceAll(from, to)) };
};
const typed = (answer, type) => ({ ...answer, headers: { 'content-type': type } });

describe('a success', () => {
  const sum = recorded('Styles: Add with both parameters');

  it('agrees with a copy', () => {
    expect(compareAnswers(sum, { ...sum, body: Buffer.from(sum.body) })).toEqual([]);
  });

  it('differs by status', () => {
    expect(compareAnswers(sum, { ...sum, status: 202 })).toEqual([
      'status: expected 200, found 202',
    ]);
  });

  it('differs by charset', () => {
    expect(compareAnswers(sum, typed(sum, 'text/xml'))).toEqual([
      'content type: expected text/xml; charset=utf-8, found text/xml',
    ]);
  });

  it.each([
    ['a value', '>3<', '>4<'],
    ['a BOM', '<?xml', '\uFEFF<?xml'],
    ['a last line end', '</soap:Envelope>', '</soap:Envelope>\n'],
    ['a missing end', '</soap:Envelope>', ''],
  ])('differs by %s', (_, from, to) => {
    expect(compareAnswers(sum, edited(sum, from, to))).toEqual([
      expect.stringContaining('body at byte'),
    ]);
  });

  it('may add the UTF-8 charset to JSON, and no other', () => {
    const json = recorded('Script: Add with two numbers');
    expect(compareAnswers(json, typed(json, 'application/json; charset=utf-8'))).toEqual([]);
    expect(compareAnswers(json, typed(json, 'application/json; charset=utf-16'))).toHaveLength(1);
  });
});

describe('a fault', () => {
  const client = recorded('Faults: FailClient in SOAP 1.1');
  const custom = recorded('Faults: FailCustom in SOAP 1.1');
  const subcode = recorded('Faults: FailSubcode in SOAP 1.2');

  it('has its codes read with their namespaces', () => {
    expect(faultCode(custom)).toBe('{urn:example:codes}OutOfStock');
    expect(faultCode(subcode)).toBe(
      '{http://www.w3.org/2003/05/soap-envelope}Sender > {urn:example:codes}BadInput',
    );
  });

  it('may have another text or prefix', () => {
    expect(compareAnswers(client, edited(client, 'No stock', 'Sold out'))).toEqual([]);
    expect(compareAnswers(custom, edited(custom, 'q0', 'c'))).toEqual([]);
  });

  it.each([
    ['its code', client, 'soap:Client', 'soap:Server'],
    ["its code's namespace", custom, 'urn:example:codes', 'urn:example:other'],
    ['its subcode', subcode, 'BadInput', 'Other'],
    ['being malformed', client, '</soap:Envelope>', ''],
    ['being no fault', client, 'soap:Fault', 'soap:Other'],
  ])('differs by %s', (_, fault, from, to) => {
    expect(compareAnswers(fault, edited(fault, from, to))).toEqual([
      expect.stringContaining('fault code'),
    ]);
  });

  it('differs by charset', () => {
    expect(compareAnswers(client, typed(client, 'text/xml'))).toHaveLength(1);
  });
});

describe('another error', () => {
  const missing = recorded('Http: GET a missing parameter');

  it('may have another text or charset', () => {
    expect(compareAnswers(missing, typed(edited(missing, 'Missing', 'No'), 'text/plain'))).toEqual(
      [],
    );
  });

  it('differs by status and media type', () => {
    expect(compareAnswers(missing, { ...typed(missing, 'text/html'), status: 400 })).toEqual([
      'status: expected 500, found 400',
      'media type: expected text/plain, found text/html',
    ]);
  });
});
