import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { asmx } from '@samewire/asmx';
import { contract, operation, t } from '@samewire/core';
import { implement } from '@samewire/runtime';
import express from 'express';
import request from 'supertest';
import { envelope, xml } from '../../test/replay-files.js';
import { compareAnswers } from './compare-answers.js';
import { formatDifference } from './difference.js';

function differences(one, other, { type = xml, status = 200, ...options } = {}) {
  const [expected, actual] = [one, other].map((text) => ({
    status,
    headers: [['Content-Type', type]],
    body: Buffer.from(text),
  }));
  return compareAnswers(expected, actual, options).map((each) => formatDifference(each));
}

describe('faults', () => {
  const fault = (text, code = 's:Server', rest = '') =>
    envelope(
      `<s:Fault><faultcode>${code}</faultcode><faultstring>${text}</faultstring>${rest}</s:Fault>`,
    );
  const traced = fault(
    'System.Web.Services.Protocols.SoapException: Server was unable to process request. ---&gt; ' +
      'System.ArgumentException: No such order.\r\n   bei Shop.Find(Int32 id) in C:\\Shop.cs:Zeile 7.\r\n' +
      '   --- Ende der internen Ausnahmestapelüberwachung ---',
    's:Server',
    '<faultactor>http://old/Shop.asmx</faultactor><detail/>',
  );
  const compared = (one, other, type?) => differences(one, other, { status: 500, type });

  test('compare by code, message and detail, without the stack trace', () => {
    expect(compared(traced, fault('No such order.'))).toEqual([]);
    expect(compared(traced, fault('No order.', 's:Client', '<detail><Id>7</Id></detail>'))).toEqual(
      [
        'soap:Fault.faultcode: soap:Server → soap:Client',
        'soap:Fault.faultstring: "No such order." → "No order."',
        'soap:Fault.detail: (absent) → {Id: 7}',
      ],
    );
  });

  test("of the framework's own compare by their kind, in any language tag", () => {
    const unread = (name, why) =>
      fault(`Error in deserializing body of request message for operation '${name}'. ${why}`);
    const tagged = unread('Get', 'Two.').replace('<faultstring', '$& xml:lang="de-DE"');
    expect(compared(unread('Get', 'One.'), tagged)).toEqual([]);
    expect(compared(unread('Put', 'One.'), tagged)).toHaveLength(1);
    const pages = ['<?xml version="1.0"?>\n<!DOCTYPE html PUBLIC "x"><html/>', '<!doctype html>No'];
    expect(compared(pages[0], pages[1], 'text/html')).toEqual([]);
    expect(differences(pages[0], pages[1], { type: 'text/html' })).toHaveLength(1);
  });

  test('keep their whole message where there is no trace', () => {
    const wrapped = fault('Server was unable to process request. ---&gt; No.');
    expect(compared(wrapped, fault('No.'))).toHaveLength(1);
  });

  test('of script services too', () => {
    const error = (Message, StackTrace, ExceptionType) =>
      JSON.stringify({ Message, StackTrace, ExceptionType });
    const old = error('No.', '   at Shop.Find()', 'System.ArgumentException');
    expect(compared(old, error('No.', '', ''), 'application/json')).toEqual([]);
    expect(compared(old, error('Yes.', '', ''), 'application/json')).toEqual([
      'Message: "No." → "Yes."',
    ]);
  });
});

describe('DataSets', () => {
  const dataSet = (rows, columns = { Code: 'string', Price: 'decimal' }) =>
    `<DataSet xmlns="urn:shop" xmlns:m="urn:schemas-microsoft-com:xml-msdata">
      <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="Shop" m:IsDataSet="true">
        <xs:complexType><xs:choice><xs:element name="Items"><xs:complexType><xs:sequence>
          ${Object.entries(columns)
            .map(([name, type]) => `<xs:element name="${name}" type="xs:${type}"/>`)
            .join('')}
        </xs:sequence></xs:complexType></xs:element></xs:choice></xs:complexType>
        <xs:unique name="K" m:PrimaryKey="true"><xs:selector xpath=".//Items"/><xs:field xpath="Code"/></xs:unique>
      </xs:element></xs:schema>
      <d:diffgram xmlns:d="urn:schemas-microsoft-com:xml-diffgram-v1"><Shop xmlns="">
        ${Object.entries(rows)
          .map(
            ([code, price], at) =>
              `<Items d:id="Items${at}" m:rowOrder="${at}"><Code>${code}</Code><Price>${price}</Price></Items>`,
          )
          .join('')}
      </Shop></d:diffgram></DataSet>`;
  const old = dataSet({ a: 1, b: 2, c: '3.50' });

  test('differ by table, row key and column', () => {
    const changed = dataSet({ b: 2, c: '3.5' });
    expect(differences(old, changed)).toEqual([
      'Items[Code=a]: {Code: a, Price: 1} → (absent)',
      'Items[Code=c].Price: 3.50 → 3.5',
    ]);
    for (const path of [
      'Items[*].Price',
      'Items.Price',
      'Items[Code=c]',
      'diffgram.Shop.Items[*].Price',
    ])
      expect(differences(old, changed, { ignore: [path] })).toHaveLength(1);
    expect(differences(old, dataSet({ b: 2, a: 1, c: '3.50' }))).toEqual([
      expect.stringContaining('now after'),
    ]);
  });

  test('have their schemas compared by column name', () => {
    const columns = { Added: 'int', Code: 'string', Price: 'double' };
    expect(differences(old, dataSet({ a: 1, b: 2, c: '3.50' }, columns))).toEqual([
      'schema.Items.Price.@type: xsd:decimal → xsd:double',
      'schema.Items.Added: (absent) → {}',
    ]);
  });
});

test("a WSDL differs by its parts' names, and not by origin or prefix", () => {
  const wsdl = readFileSync(
    join(__dirname, '../../../../tools/interop/asmx/recorded/DataSets.wsdl'),
    'utf8',
  );
  const moved = wsdl
    .replace(/location="http:\/\/[^/]*/g, 'location="https://new')
    .replace(/\b(s0|tns)\b/g, 'x');
  expect(moved).not.toBe(wsdl);
  expect(differences(wsdl, moved)).toEqual([]);
  expect(differences(wsdl, moved.replace('soapAction="', 'soapAction="x'))).toEqual([
    expect.stringMatching(/^binding\(\w+\)\.operation\(\w+\)\.operation\.@soapAction: /),
  ]);
});

test("ASP.NET's script proxy and ours differ by what a page can call", async () => {
  const theirs = `Shop=function() {\r\nShop.initializeBase(this);\r\n}\r\nShop.prototype={\r\nAdd:function(x,y,succeededCallback, failedCallback, userContext) {\r
return this._invoke(this._get_path(), 'Add',false,{x:x,y:y},succeededCallback,failedCallback,userContext); }}\r
Shop.registerClass('Shop',Sys.Net.WebServiceProxy);\r\nShop.set_path("/Shop.asmx");\r\n`;
  async function against(input) {
    const service = implement(contract('Shop', {}, { Add: operation({ input }) }), {});
    const app = express().use(asmx('/Shop.asmx', service, { script: true }));
    const { text } = await request(app).get('/Shop.asmx/js').buffer();
    return differences(theirs, text, { type: 'application/x-javascript' });
  }
  expect(await against({ x: t.int, y: t.int })).toEqual([]);
  expect(await against({ y: t.int, x: t.int })).toEqual([
    'methods.Add: "POST (x, y)" → "POST (y, x)"',
  ]);
});

test('a document in a string differs by member, or else by its spelling', () => {
  const [one, other] = ['{"a":1,"b":2}', '{"a":1,"b":3}'].map((json) => `<string>${json}</string>`);
  expect(differences(one, other)).toEqual(['b: 2 → 3']);
  expect(differences(one, other, { ignore: ['b'] })).toEqual([]);
  expect(differences(one, one.replace(',', ', '))).toEqual([expect.stringMatching(/^result: /)]);
});

test('what a method wrote itself is compared by member, and so is whether it ended', () => {
  const appended = '<?xml version="1.0" encoding="utf-8"?><string/>';
  expect(differences(`{"a":1, "b":2}${appended}`, `{"b":2,"a":3}${appended}`)).toEqual([
    'a: 1 → 3',
  ]);
  expect(differences('{"a":1}{"d":null}', '{"a":1}')).toEqual([
    expect.stringMatching(/^http:body.*absent/),
  ]);
  expect(differences('f({"a":1});', 'f({"a":2});', { type: 'text/javascript' })).toEqual([
    'a: 1 → 2',
  ]);
});
