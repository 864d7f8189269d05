import {
  InMemorySpanExporter,
  NodeTracerProvider,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-node';
import { xmlElement, xmlText } from '@samewire/core';
import { startDesk } from '../../../../packages/host/test/every-transport.js';
import { buildWcfClient, hasDotnet } from './dotnet-client.js';

const present = hasDotnet();
if (!present)
  console.warn("Skipping Microsoft's traced client: install the .NET 10 SDK to run it.");

(present ? describe : describe.skip)("Microsoft's WCF client, inside an Activity", () => {
  const exporter = new InMemorySpanExporter();
  const inspector = {
    afterReceiveRequest(request) {
      request.text = request.text.replace('>old<', '>new<');
      return xmlText(request.soapHeader('Stamp', 'urn:stamps'));
    },
    beforeSendReply(reply, stamp) {
      reply.text = reply.text.replace('>new<', '>newer<');
      reply.addSoapHeader(xmlElement('Stamp', { namespace: 'urn:stamps' }, [`seen ${stamp}`]));
    },
  };
  let client, desk, results;

  beforeAll(async () => {
    new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
    client = await buildWcfClient('traced-client', 'TracedClient');
    desk = await startDesk({ inspectors: [inspector] });
    results = await client.run(desk.host.origin, desk.host.tcpOrigin);
  });

  afterAll(async () => {
    await desk?.close();
    await client?.remove();
  });

  const spansIn = ({ traceId }) =>
    exporter.getFinishedSpans().filter((span) => span.spanContext().traceId === traceId);

  test.each(['basicHttp', 'wsHttp', 'mtom'])('has its trace continued over %s', (binding) => {
    expect(spansIn(results[binding]).map(({ name }) => name)).toEqual(['IDesk/Echo', 'IDesk/Echo']);
  });

  test('sends no trace over net.tcp', () => {
    expect(spansIn(results.netTcp)).toEqual([]);
  });

  test.each(['basicHttp', 'wsHttp', 'mtom', 'netTcp'])(
    'reads inspected replies over %s',
    (binding) => {
      const stamps = ['seen n0', 'seen n1'];
      expect(results[binding]).toMatchObject({ result: 'newer', fault: 'As asked.', stamps });
    },
  );
});
