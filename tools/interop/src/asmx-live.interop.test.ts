import { asmxCases } from './asmx-cases/index.js';
import { problemsWith } from './asmx-conformance.js';
import { startPorts } from './asmx-ports/port.js';
import { createSender } from './exchange.js';
import { startMonoServer } from './mono-server.js';

let mono;
let host;
let toMono;
let toUs;

beforeAll(async () => {
  mono = await startMonoServer();
  host = await startPorts((service) => `${mono.origin}/${service}.asmx?wsdl`);
  toMono = createSender(mono.origin);
  toUs = createSender(host.origin);
}, 300_000);
afterAll(() => Promise.all([host?.close(), mono?.stop()]));

describe("served from the running server's WSDL, we give Mono's answer", () => {
  test.each(asmxCases.map((each) => [each.name, each]))('%s', async (_name, sent) => {
    expect(problemsWith(sent, await toMono(sent), await toUs(sent))).toEqual([]);
  });
});
