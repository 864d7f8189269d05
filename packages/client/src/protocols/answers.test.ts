import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { contract, operation, t, xmlText } from '@samewire/core';
import {
  answer,
  closeServers,
  envelope,
  failureOf,
  response,
  scripted,
} from '../../test/scripted-server.js';
import { connect } from '../index.js';

const Sums = contract(
  'Sums',
  {},
  {
    Add: operation({ output: t.int }),
    Clear: operation(),
    Tell: operation({ oneWay: true }),
  },
);
const page = answer(200, '<!DOCTYPE html>\n<title>Sign in</title>', {
  'Content-Type': 'text/html',
});
const soap12 = (text) =>
  text.replace('schemas.xmlsoap.org/soap/envelope/', 'www.w3.org/2003/05/soap-envelope');
const open = async (step, options) => connect(Sums, (await scripted(step)).url, options);

afterEach(closeServers);

describe.each(['asmx', 'wcf'])('over %s', (protocol) => {
  const add = async (step, options = {}) => (await open(step, { protocol, ...options })).Add();

  test.each([
    ['a page', page, /expected a SOAP envelope\. .* status 200 .* "<!DOCTYPE html> <title>Sign in/],
    ['nothing', answer(200), /status 200 and no body/],
    ['415', answer(415), /check that the SOAP version or the binding/],
    ['other XML', answer(200, '<int>3</int>'), /expected a SOAP envelope/],
    [
      'half an envelope',
      answer(200, envelope(response('Add', '3')).slice(0, -9)),
      /not well-formed/,
    ],
    [
      'an empty body',
      answer(200, envelope('')),
      /AddResponse.* but found nothing|The body of Add is empty/,
    ],
    [
      "another operation's",
      answer(200, envelope(response('Sub', '3'))),
      /but (found|holds) .*SubResponse/,
    ],
    ['a wrong value', answer(200, envelope(response('Add', 'three'))), /contract: result: "three"/],
    ['SOAP 1.2', answer(200, soap12(envelope(response('Add', '3')))), /the answer is SOAP 1\.2/],
    ['a result with 500', answer(500, envelope(response('Add', '3'))), /there is no fault/],
    ['a DTD', answer(200, `<?xml version="1.0"?><!DOCTYPE a []>${envelope('')}`), /DTD/],
    [
      'too deep',
      answer(200, envelope(response('Add', '3'), '<a>'.repeat(200) + '</a>'.repeat(200))),
      /limits/,
    ],
  ])('%s is no result', async (_what, step, message) => {
    const error = await failureOf(add(step));
    expect([error.name, error.message]).toEqual(['ProtocolError', expect.stringMatching(message)]);
  });

  test('an error keeps the status and the start of the body', async () => {
    const error = await failureOf(add(answer(403, 'x'.repeat(9000))));
    expect(error).toMatchObject({ status: 403, body: 'x'.repeat(500) });
  });

  test('a one-way call notices a page or a fault', async () => {
    const fault = answer(500, envelope('<s:Fault><faultstring>No.</faultstring></s:Fault>'));
    expect((await failureOf((await open(page, { protocol })).Tell())).name).toBe('ProtocolError');
    expect((await failureOf((await open(fault, { protocol })).Tell())).message).toBe('No.');
  });

  test('a fault of the other version, with status 200, keeps all its parts', async () => {
    const fault =
      '<s:Fault xmlns:e="urn:e"><s:Code><s:Value>s:Sender</s:Value><s:Subcode><s:Value>e:One</s:Value>' +
      '<s:Subcode><s:Value xmlns="urn:f">Two</s:Value></s:Subcode></s:Subcode></s:Code><s:Reason>' +
      '<s:Text xml:lang="de">Nein.</s:Text><s:Text xml:lang="en-GB">No.</s:Text></s:Reason>' +
      '<s:Node>urn:node</s:Node><s:Role>urn:role</s:Role><s:Detail><e:why>Because</e:why></s:Detail></s:Fault>';
    const error = await failureOf(add(answer(200, soap12(envelope(fault)))));
    expect(error).toMatchObject({
      code: 'Client',
      message: 'No.',
      actor: 'urn:node',
      role: 'urn:role',
    });
    expect(error.subcodes).toEqual([
      { name: 'One', namespace: 'urn:e' },
      { name: 'Two', namespace: 'urn:f' },
    ]);
    expect(error.detail.map(xmlText)).toEqual(['Because']);
  });

  test('a header that must be understood is refused until it is listed', async () => {
    const step = answer(
      200,
      envelope(response('Add', '3'), '<Tx xmlns="urn:tx" s:mustUnderstand="1"/>'),
    );
    await expect(add(step)).rejects.toThrow(/Tx.* must be understood/);
    expect(await add(step, { understoodHeaders: [{ name: 'Tx', namespace: 'urn:tx' }] })).toBe(3);
  });

  test('an unknown element is dropped with one warning, unless reading is strict', async () => {
    const step = answer(200, envelope(response('Add', '3').replace('</AddResponse>', '<New/>$&')));
    const onWarning = jest.fn();
    const sums = await open(step, { protocol, onWarning });
    expect([await sums.Add(), await sums.Add()]).toEqual([3, 3]);
    expect(onWarning.mock.calls).toEqual([
      [expect.stringMatching(/^Dropped from an answer of Add: .*New/)],
    ]);
    await expect(add(step, { reading: 'strict' })).rejects.toThrow('does not fit the contract');
  });
});

test('a WCF answer to another request is refused', async () => {
  const header = '<RelatesTo xmlns="http://www.w3.org/2005/08/addressing">urn:other</RelatesTo>';
  const sums = await open(answer(200, soap12(envelope(response('Add', '3'), header))), {
    binding: 'wsHttp',
  });
  await expect(sums.Add()).rejects.toThrow('relates to another request');
});

describe('over REST', () => {
  const problem = (status, more = {}) =>
    answer(status, JSON.stringify({ title: 'No.', ...more }), {
      'Content-Type': 'application/problem+json',
    });
  const json = (text) => answer(200, text, { 'Content-Type': 'application/json' });

  test.each([
    ['a page', 'Clear', page, 'ProtocolError'],
    ['broken JSON', 'Add', json('{'), 'ProtocolError'],
    ['a wrong value', 'Add', json('"three"'), 'ProtocolError'],
    ['no value', 'Add', answer(204), 'ProtocolError'],
    ['an unknown route', 'Add', problem(404), 'ProtocolError'],
    ["the handler's 404", 'Add', problem(404, { code: 'Client' }), 'Fault'],
    ['a refused request', 'Add', problem(400), 'Fault'],
    ["a gateway's 503", 'Add', problem(503), 'BusyError'],
  ])('%s to %s', async (_what, method, step, name) => {
    expect((await failureOf((await open(step, { protocol: 'rest' }))[method]())).name).toBe(name);
  });

  test.each([
    ['/api/?key=1', undefined, '/api/Sums/Add?key=1'],
    ['/api/sums', undefined, '/api/sums/Add'],
    ['/Sums', 'Sums', '/Sums/Sums/Add'],
    ['/api', '', '/api/Add'],
    ['', '/v1/sums/', '/v1/sums/Add'],
  ])('the address %s with the prefix %j leads to %s', async (path, prefix, target) => {
    const { port, requests } = await scripted(json('3'));
    await connect(Sums, `http://127.0.0.1:${port}${path}`, { protocol: 'rest', prefix }).Add();
    expect(requests[0].url).toBe(target);
  });
});

test("an ASMX answer's DataSet keeps its line ends", async () => {
  const file = join(__dirname, '../../../../tools/interop/asmx/recorded/DataSets.json');
  const recorded = JSON.parse(readFileSync(file, 'utf8'));
  const { body } = recorded['DataSets: EchoDataSet with line ends in cells'];
  const DataSets = contract(
    'DataSets',
    { namespace: 'http://example.com/datasets/' },
    { EchoDataSet: operation({ output: t.dataSet }) },
  );
  const { url } = await scripted(answer(200, body.join('')));
  const { tables } = await connect(DataSets, url, { protocol: 'asmx' }).EchoDataSet();
  expect(tables[0].rows[0].values.Name).toBe('a\r\nb\rc\nd\r\r\n&\r\n');
});
