// Requests as a client with no library of ours makes them. Values must need no escaping in XML.

export interface Reply {
  readonly status: number;
  readonly text: string;
}

export interface Person {
  readonly FirstName: string;
  readonly LastName: string;
  readonly Phone?: string;
}

/** Longer than a transaction may last, so that the host gives up first. */
const callMs = 90_000;

async function send(url: string, init: RequestInit): Promise<Reply> {
  const response = await fetch(url, { ...init, signal: AbortSignal.timeout(callMs) });
  return { status: response.status, text: await response.text() };
}

const carrying = (id?: string): Record<string, string> => (id ? { 'Transaction-Id': id } : {});

export function json(method: string, url: string, body?: unknown, id?: string): Promise<Reply> {
  const headers = { 'Content-Type': 'application/json', ...carrying(id) };
  return send(url, { method, headers, body: JSON.stringify(body) });
}

/** The members are in the order that the DataContract format needs, which suits both formats. */
export function soapAdd(url: string, person: Person, id?: string, inEnvelope = false) {
  const members = Object.entries(person)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, text]) => `<${name} xmlns="ContactService">${text}</${name}>`);
  const header = `<Transaction-Id xmlns="urn:samewire:transactions">${id}</Transaction-Id>`;
  const body =
    '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">' +
    (id && inEnvelope ? `<s:Header>${header}</s:Header>` : '') +
    `<s:Body><AddContact xmlns="http://tempuri.org/"><contact>${members.join('')}</contact>` +
    '</AddContact></s:Body></s:Envelope>';
  const headers = {
    'Content-Type': 'text/xml; charset=utf-8',
    SOAPAction: '"http://tempuri.org/AddContact"',
    ...carrying(inEnvelope ? undefined : id),
  };
  return send(url, { method: 'POST', headers, body });
}

export async function begin(origin: string, settings?: object): Promise<string> {
  const { status, text } = await json('POST', `${origin}/transactions`, settings);
  if (status !== 200) throw new Error(`No transaction began: ${status} ${text}`);
  return (JSON.parse(text) as { id: string }).id;
}

export type Outcome = 'committed' | 'rolledBack';

/** The outcome that the host reports, which may not be the one asked for. None if it cannot tell. */
export async function end(origin: string, id: string, ending: 'commit' | 'rollback') {
  const { text } = await json('POST', `${origin}/transactions/${id}/${ending}`);
  return (JSON.parse(text) as { outcome?: Outcome }).outcome;
}
