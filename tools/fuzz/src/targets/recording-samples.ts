import { fixtureLines, fixtureText } from './fixtures.js';

interface Message {
  readonly headers: readonly [string, string][];
  readonly text?: string;
}

interface Exchange {
  readonly time: string;
  readonly request: Message & { readonly method: string; readonly target: string };
  readonly response?: Message & { readonly status: number };
}

/** Only a shadow's answer is compared when there is no server to ask. */
const asRecording = (exchanges: Exchange[]) =>
  exchanges
    .map((each, index) => {
      const shadow = { response: exchanges[Math.max(0, index - 1)]!.response };
      return `${JSON.stringify({ ...each, shadow })}\n`;
    })
    .join('');

function asHar(exchanges: Exchange[]): string {
  const side = ({ headers }: Message) => ({
    headers: headers.map(([name, value]) => ({ name, value })),
    cookies: [{ name: 'a', value: 'b' }],
  });
  const content = ({ text }: Message) => ({ mimeType: 'text/xml', text, size: text?.length });
  const entries = exchanges.map(({ time, request, response }) => ({
    startedDateTime: time,
    request: {
      ...side(request),
      method: request.method,
      url: `http://old.invalid${request.target}`,
      postData: content(request),
    },
    response: response && {
      ...side(response),
      status: response.status,
      content: content(response),
    },
  }));
  return JSON.stringify({ log: { version: '1.2', entries } });
}

function asMessageLog(exchanges: Exchange[]): string {
  const event = (source: string, content: string) =>
    '<E2ETraceEvent><System><Correlation ActivityID="{1}"/><Execution ProcessID="7" ThreadID="1"/>' +
    `</System><ApplicationData><TraceData><DataItem><MessageLogTraceRecord Source="${source}">` +
    `${content}</MessageLogTraceRecord></DataItem></TraceData></ApplicationData></E2ETraceEvent>`;
  const envelope = (message?: Message) => message?.text?.replace(/^<\?xml.*?>/, '') ?? '';
  return exchanges
    .map(({ request, response }, index) => {
      const type = index % 2 === 0 ? 'text/xml' : 'application/soap+msbin1';
      const http =
        `<HttpRequest><Method>POST</Method><WebHeaders><Content-Type>${type}</Content-Type>` +
        `</WebHeaders></HttpRequest><Addressing><Action>urn:a/B</Action>` +
        `<To>http://old.invalid${request.target}</To></Addressing>`;
      return (
        event('TransportReceive', http + envelope(request)) +
        event('ServiceLevelReceiveRequest', http + envelope(request)) +
        event('ServiceLevelSendReply', envelope(response)) +
        event('TransportSend', envelope(response))
      );
    })
    .join('');
}

/** Real clients' exchanges, two to a file, in each kind of file that replay reads. */
export function recordingSamples(): string[] {
  const exchanges = ['legacy/asmx-proxy-to-asmx', 'modern/wcf-client']
    .flatMap((name) => fixtureLines<Exchange>(`apps/migration-smoke/recorded/${name}.jsonl`))
    .filter(({ request }) => request);
  const pairs = exchanges.slice(1).map((each, index) => [exchanges[index]!, each]);
  const firstVersion = fixtureText('packages/migrate/test/version-1.jsonl');
  return [
    ...pairs.flatMap((pair) => [asRecording(pair), asHar(pair), asMessageLog(pair)]),
    ...Array<string>(20).fill(firstVersion),
  ];
}
