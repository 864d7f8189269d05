import { readFileSync } from 'node:fs';
import {
  DataContractFormat,
  DataContractScope,
  textOf,
  WcfTextWriter,
  XmlTextReader,
} from '@samewire/codecs';
import { contract as contractOf } from '@samewire/core';
import { limitsSchema } from '@samewire/http';
import {
  encodeWcfText,
  IncomingMessage,
  mapWcfContract,
  messageVersionOf,
  WcfCodecs,
  wcfScopes,
} from '@samewire/soap';
import { diffContracts } from '@samewire/wsdl';
import { Auction, Stock, Store } from '../client/store.js';
import { recording } from '../data-contract/recording.js';
import { AllDataContracts } from '../published-wsdl/data-contracts.js';
import { documentsOf, publishShop } from '../published-wsdl/wcf-contracts.js';
import { IFiles } from '../streams/files.js';
import { recordedRequestsFile } from '../wcf-client/dotnet-client.js';
import { bindings, fixedMessageId } from '../wcf-client/shop-host.js';
import { IShop } from '../wcf-client/shop.js';
import { importFixture } from './fixtures.js';

const limits = limitsSchema.parse({});

async function contractNamed(fixture, name) {
  const { services } = await importFixture(fixture);
  return services.find(({ contract }) => contract.name === name).contract;
}

describe("a request of Microsoft's client is read and written again", () => {
  const requests = JSON.parse(readFileSync(recordedRequestsFile, 'utf8')).filter(
    // Its other format is chosen in the client's code, and that header is in no contract.
    (each) => each.path.startsWith('/dataContract.svc') && each.case !== 'notUnderstood',
  );
  let contracts;
  beforeAll(async () => {
    contracts = [
      await contractNamed('wcf-client', 'IShop'),
      await contractNamed('wcf-client', 'IAnything'),
    ];
  });

  test.each(requests)('$path $case', ({ path, body, soapAction, contentType, case: name }) => {
    const version = messageVersionOf(bindings[path.split('/')[2]]);
    const scopes = wcfScopes(contracts);
    const { operations } = mapWcfContract(contracts[name === 'raw' ? 1 : 0], scopes);
    const open = () => {
      const reader = new XmlTextReader(body, limits);
      reader.nextContent();
      return reader;
    };
    const incoming = new IncomingMessage(open, version);
    const action = (soapAction ?? contentType.split('action=')[1])?.slice(1, -1);
    incoming.addressing.action ??= action;
    const operation = operations.find((each) =>
      [incoming.addressing.action, '*'].includes(each.action),
    );
    const codec = new WcfCodecs(scopes).of(operation, version);
    const { values, headers } = codec.readRequest(incoming, { mode: 'strict', onDropped() {} });
    const written = codec.request(values, {
      to: `http://localhost${path}`,
      messageId: fixedMessageId,
      headers: {
        values: Object.fromEntries(headers?.declared.map(({ key, value }) => [key, value]) ?? []),
        extra: [],
      },
    });
    expect(textOf(encodeWcfText(written))).toBe(body);
  });
});

// Each of these is held to a real peer by the tests of its own folder.
test.each([
  ['wcf-client', IShop],
  ['mono-host', Store],
  ['mono-host', Stock],
  ['mono-host', Auction],
  ['stream-client', IFiles],
])('%s gives the contract that was written by hand for it: %#', async (fixture, twin) => {
  const endpoints = [{ kind: 'wcf', path: '/Service.svc', endpoints: [{ binding: 'netTcp' }] }];
  const [written, imported] = [twin, await contractNamed(fixture, twin.name)].map((contract) => ({
    services: [{ contract, endpoints }],
  }));
  const { changes } = diffContracts(written, imported);
  expect(changes.filter(({ grade }) => grade === 'wire')).toEqual([]);
});

test('[WebGet] and [WebInvoke] are carried over', async () => {
  const { operations } = await contractNamed('web-http', 'Shop');
  expect(Object.values(operations).map(({ web }) => web)).toEqual([
    { method: 'GET' },
    { method: 'GET', uriTemplate: 'lines/{item}?n={count}' },
    { method: 'GET', uriTemplate: 'json/{item}', responseFormat: 'json' },
    { method: 'PUT', uriTemplate: 'lines/{item}' },
    { method: 'POST', requestFormat: 'json', responseFormat: 'json' },
  ]);
});

test("data contracts read and write DataContractSerializer's bytes", async () => {
  const { operations, knownTypes } = await contractNamed('data-contracts', 'ICases');
  const { input } = operations.Take;
  const keyOf = (type) =>
    type.replaceAll('[]', 'Array').replaceAll('?', 'Maybe').replace(/\W/g, '_');
  const cases = recording('dotnet.jsonl').filter(
    ({ place, output, input: given, type }) =>
      place === 'document' && output && !given && input.has(keyOf(type)),
  );
  expect([...input.keys()].filter((key) => !cases.some(({ type }) => keyOf(type) === key))).toEqual(
    [],
  );
  for (const { name, type, output } of cases) {
    const scope = new DataContractScope();
    for (const known of knownTypes) scope.type(known);
    const root = scope.root('value', input.get(keyOf(type)));
    const codec = new DataContractFormat(scope).element(root);
    const reader = new XmlTextReader(output, limits);
    reader.nextContent();
    const writer = new WcfTextWriter();
    codec.write(writer, codec.read({ reader, mode: 'default', onDropped() {} }));
    expect([name, writer.toString()]).toEqual([name, output]);
  }
});

// ../published-wsdl holds that contract's schemas to XsdDataContractExporter's.
test('data contracts have the schemas that .NET exports', async () => {
  const { operations, knownTypes } = await contractNamed('schemas', 'IEverything');
  const types = [operations.Take.input.get('value').type, ...knownTypes];
  const imported = contractOf('IEverything', { knownTypes: types }, {});
  const declarations = (contract) =>
    documentsOf(publishShop([contract]), 'xsd')
      .flatMap((text) => text.match(/<xs:(complex|simple)Type name=.*?<\/xs:\1Type>/g) ?? [])
      .map((text) => text.replace(/ xmlns:q\d+="[^"]*"|q\d+:|<GenericType.*<\/GenericType>/g, ''))
      .map((text) => text.replace('<xs:annotation><xs:appinfo/></xs:annotation>', ''))
      .map((text) => text.replace('<xs:annotation><xs:appinfo></xs:appinfo></xs:annotation>', ''))
      .sort();
  expect(declarations(imported).length).toBeGreaterThan(20);
  expect(declarations(imported)).toEqual(declarations(AllDataContracts));
});

test('exceptions, header arrays and the address filter are imported', async () => {
  const [{ contract, endpoints }] = (await importFixture('extras')).plan.services;
  const { Refuse, Tags } = contract.operations;
  const details = [...Refuse.faults.values()].map(({ detail }) => detail.type);
  expect(details.map(({ name, base }) => [name, base.name])).toEqual([
    ['ArgumentException', 'SystemException'],
    ['StockException', 'InvalidOperationException'],
  ]);
  expect(Tags.wcf.request.headerArrays).toEqual(['Tag']);
  expect(endpoints).toMatchObject([{ addressFilterMode: 'prefix' }]);
});
