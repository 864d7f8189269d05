import { connect, CookieJar } from '@samewire/client';
import { DateTime, Decimal, xmlElement, xmlText } from '@samewire/core';
import { importWsdl } from '@samewire/wsdl';
import { startMonoServer } from '../mono-server.js';
import { recordedWsdlPath } from '../recordings.js';

let mono;
beforeAll(async () => (mono = await startMonoServer()));
afterAll(() => mono?.stop());

describe.each(['1.1', '1.2'])("our client calls Mono's ASMX in SOAP %s", (soap) => {
  async function open(name, options = {}) {
    const [{ contract, path }] = (await importWsdl(recordedWsdlPath(name))).services;
    return connect(contract, mono.origin + path, { soap, reading: 'strict', ...options });
  }

  test('records', async () => {
    const value = {
      Id: 7,
      Name: '<Zoë> & 😀',
      Nickname: null,
      Age: null,
      Balance: Decimal.from('79228162514264337593543950.330'),
      Born: DateTime.parse('1990-02-28T01:02:03.1234567Z'),
      Active: true,
      Color: 'Blue',
      Home: { Street: '', City: null },
      Work: null,
    };
    const records = await open('Records');
    const back = await records.EchoContact({ value });
    expect(back).toEqual(value);
    expect([String(back.Balance), back.Born.ticks]).toEqual([
      String(value.Balance),
      value.Born.ticks,
    ]);
    expect(await records.EchoContact()).toBeNull();
    expect(await records.EchoAccess({ value: ['Read', 'Delete'] })).toEqual(['Read', 'Delete']);
  });

  test.each([
    ['EchoInts', []],
    ['EchoInts', [1]],
    ['EchoStrings', ['a', null, '']],
    ['EchoJagged', [[1, 2], null, []]],
    ['EchoUnwrapped', [1, 2]],
  ])('arrays: %s of %j', async (name, value) => {
    const input = name === 'EchoUnwrapped' ? { number: value } : { value };
    expect(await (await open('Arrays'))[name](input)).toEqual(value);
  });

  test('encoded messages, with a cycle, out parameters and a header', async () => {
    const encoded = await open('Encoded');
    const value = { Name: 'Ann', Age: 40, Tags: ['a', 'b'] };
    value.Friend = value;
    const back = await encoded.EchoPerson({ value });
    expect([back.Name, back.Tags, back.Friend === back]).toEqual(['Ann', ['a', 'b'], true]);
    expect(await encoded.Divide({ x: 7, y: 2, calls: 4 })).toEqual({
      result: 3,
      calls: 5,
      remainder: 1,
    });
    expect(await encoded.ReadTicket({}, { soapHeaders: { Ticket: { Code: 'T' } } })).toBe('T');
  });

  test('headers in, out and undeclared', async () => {
    const headers = await open('Headers', {
      soapHeaders: { Credentials: { User: 'ann', Pin: 12 } },
    });
    expect(await headers.WhoAmI()).toBe('ann:12');
    const onResponse = jest.fn();
    await headers.Hop({}, { soapHeaders: { Trace: { Hops: 1 } }, onResponse });
    await headers.Issue({ number: 5, mustUnderstand: true }, { onResponse });
    expect(onResponse.mock.calls.map(([{ soapHeaders }]) => soapHeaders)).toMatchObject([
      { Trace: { Hops: 2 } },
      { Receipt: { Number: 5 } },
    ]);
    const extraSoapHeaders = [xmlElement('Other', { namespace: 'urn:other' })];
    expect(await headers.ListUnknown({}, { extraSoapHeaders })).toEqual(['{urn:other}Other']);
  });

  test('faults', async () => {
    const faults = await open('Faults');
    const failure = (name) => faults[name]({ message: 'No & no.' }).catch((error) => error);
    const codes = (name) => ({ name, namespace: 'urn:example:codes' });
    expect(await failure('FailClient')).toMatchObject({
      name: 'Fault',
      code: 'Client',
      message: 'No & no.',
    });
    expect(await failure('FailPlain')).toMatchObject({ name: 'Fault', code: 'Server' });
    expect((await failure('FailCustom')).code).toEqual(codes('OutOfStock'));
    expect((await failure('FailSubcode')).subcodes).toEqual(
      soap === '1.2' ? [codes('BadInput')] : [],
    );
    const { actor, detail } = await failure('FailDetail');
    expect([actor, detail.map(xmlText)]).toEqual(['urn:example:actor', ['No & no.']]);
    expect(await failure('FailOneWay')).toBeUndefined();
  });

  test('sessions', async () => {
    const cookies = new CookieJar();
    const [one, two] = [await open('Sessions', { cookies }), await open('Sessions', { cookies })];
    expect([await one.Increment(), await one.Increment(), await two.Increment()]).toEqual([
      1, 2, 3,
    ]);
    expect(await (await open('Sessions')).Peek()).toBe(0);
  });

  test('a DataSet goes back with its changes', async () => {
    const dataSets = await open('DataSets');
    const value = await dataSets.BuildChanges();
    expect(value.tables[0].rows[1]).toMatchObject({
      values: { Name: 'Renamed' },
      original: { Name: 'Person 2' },
    });
    expect(await dataSets.ListRowStates({ value })).toEqual(
      ['Unchanged', 'Modified', 'Deleted', 'Added'].map((state) => `People:${state}`),
    );
  });
});
