import { connect } from '@samewire/client';
import { asmx } from '@samewire/asmx';
import { contract, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { wcf } from './index.js';

const Text = contract(
  'IText',
  {},
  { Ring: operation({ input: { text: t.string }, output: t.string }) },
);
const service = implement(Text, { Ring: ({ text }) => `${text}\u0007` });

let host;
beforeAll(async () => {
  const endpoints = [
    wcf('/dataContract.svc', service),
    wcf('/xmlSerializer.svc', service, { format: 'xmlSerializer' }),
    asmx('/Text.asmx', service),
  ];
  host = await startHost({ endpoints, port: 0 });
});
afterAll(() => host.close());

test.each(['dataContract', 'xmlSerializer'])(
  'a control character travels both ways as a reference, in the format %s',
  async (format) => {
    const client = connect(Text, `${host.origin}/${format}.svc`, { format });
    expect(await client.Ring({ text: '\u0001' })).toBe('\u0001\u0007');
  },
);

test('our client reads the references that ASMX writes, although ASMX would refuse them', async () => {
  expect(await connect(Text, `${host.origin}/Text.asmx`).Ring({ text: 'a' })).toBe('a\u0007');
});
