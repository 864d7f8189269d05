import { asmx } from '@samewire/asmx';
import { contract, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { asmxCases } from './asmx-cases/index.js';
import { compareAnswers } from './compare-answers.js';
import { send } from './exchange.js';
import { readAnswers } from './recordings.js';

const members = { First: t.string, Second: t.string, Third: t.string };
const Ordered = t.record('Ordered', members, { xml: { ordered: true } });
const Markup = contract(
  'Markup',
  { namespace: 'http://example.com/markup/' },
  {
    EchoOrdered: operation({ input: { value: Ordered }, output: Ordered }),
  },
);
let host;

beforeAll(async () => {
  const service = implement(Markup, { EchoOrdered: ({ value }) => value });
  const logger = { info() {}, warn() {}, error() {} };
  host = await startHost({ endpoints: [asmx('/Markup.asmx', service, { logger })], port: 0 });
});
afterAll(() => host.close());

const cases = asmxCases.filter(({ name }) => name.startsWith('Markup: EchoOrdered'));

test.each(cases)("with xml.ordered set, we give Mono's answer to $name", async (sent) => {
  const recorded = readAnswers('Markup').get(sent.name);
  expect(compareAnswers(recorded, await send(host.origin, sent))).toEqual([]);
});
