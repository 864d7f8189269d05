import { randomUUID } from 'node:crypto';
import { connect, type CookieJar } from '@samewire/client';
import { IFeed, ILedger } from './contracts.js';

/** It tries no call twice, and with no jar has a session of its own. */
export function ledgerAt(origin: string, cookies?: CookieJar) {
  return connect(ILedger, `${origin}/Ledger.asmx`, { cookies, retry: false });
}

export const within = (id: string) => ({ headers: { 'Transaction-Id': id } });

export async function begin(origin: string): Promise<string> {
  const answer = await fetch(`${origin}/transactions`, { method: 'POST' });
  if (!answer.ok) throw new Error(`Beginning got ${answer.status}: ${await answer.text()}`);
  return ((await answer.json()) as { id: string }).id;
}

/** Gives the outcome, if the answer has one. */
export async function end(origin: string, id: string, ending: 'commit' | 'rollback') {
  const answer = await fetch(`${origin}/transactions/${id}/${ending}`, { method: 'POST' });
  return /"outcome":"(\w+)"/.exec(await answer.text())?.[1];
}

/** A client that notes the news that it gets. `at` is the process that it is subscribed in. */
export async function subscribe(address: string, topic: string) {
  const news: string[] = [];
  const client = connect(IFeed, address, {
    binding: address.startsWith('net.tcp') ? 'netTcp' : 'netHttp',
    callbacks: { OnNews: ({ text }) => news.push(text!) },
  });
  return { client, news, at: await client.Subscribe({ topic }) };
}

/** A call with a UsernameToken. Each use sends the same bytes, and gives the status. */
export function signedCall(): (origin: string) => Promise<number> {
  const oasis = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity';
  const body =
    '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Header>' +
    `<Security xmlns="${oasis}-secext-1.0.xsd"><Timestamp xmlns="${oasis}-utility-1.0.xsd">` +
    `<Created>${new Date().toISOString()}</Created></Timestamp><UsernameToken>` +
    `<Username>any</Username><Password>any</Password><Nonce>${btoa(randomUUID())}</Nonce>` +
    '</UsernameToken></Security></s:Header><s:Body><Where xmlns="urn:example:farm"/></s:Body>' +
    '</s:Envelope>';
  const headers = { 'Content-Type': 'text/xml', SOAPAction: 'urn:example:farm/ILedger/Where' };
  return async (origin) => {
    const answer = await fetch(`${origin}/Signed.svc`, { method: 'POST', headers, body });
    await answer.text();
    return answer.status;
  };
}
