import { asmxCases } from './asmx-cases/index.js';
import { problemsWith } from './asmx-conformance.js';
import { startPorts, startPortsFromSource } from './asmx-ports/port.js';
import { createSender } from './exchange.js';
import { readAnswers, serviceNames } from './recordings.js';

beforeAll(() => {
  // A time of day takes today's UTC offset, so the date is one of the recording's season.
  jest.useFakeTimers({ now: new Date('2026-01-15T17:00:00Z'), doNotFake: timers });
});

const timers = [
  'setTimeout',
  'clearTimeout',
  'setInterval',
  'clearInterval',
  'setImmediate',
  'clearImmediate',
  'nextTick',
  'queueMicrotask',
  'hrtime',
  'performance',
];

describe.each([
  ['WSDL', startPorts],
  ['source', startPortsFromSource],
])('served from its %s', (from, start) => {
  let host;
  let send;

  beforeAll(async () => {
    host = await start();
    send = createSender(host.origin);
  });
  afterAll(() => host?.close());

  describe.each(serviceNames())("%s gives Mono's recorded answer", (service) => {
    const recorded = readAnswers(service);
    const cases = asmxCases.filter((each) => each.service === service);

    test.each(cases.map((each) => [each.name, each]))('%s', async (name, sent) => {
      expect(problemsWith(sent, recorded.get(name), await send(sent), from)).toEqual([]);
    });
  });
});
