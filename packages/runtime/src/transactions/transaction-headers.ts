import { type QName, xmlText } from '@samewire/core';
import type { HttpDetails, SoapDetails } from '../context.js';
import type { Service } from '../service.js';
import { TransactionFault, transactionNamespace } from './transaction-fault.js';

/** A call that came by a channel has no HTTP headers. */
export type Carrier = Pick<HttpDetails, 'headers'>;

/** The name of both the HTTP header and the SOAP header that carry a transaction's id. */
export const transactionHeader = 'Transaction-Id';

/** The headers with which WCF flows a transaction of MSDTC's or WS-AtomicTransaction's. */
const foreignHeaders: readonly QName[] = [
  { name: 'OleTxTransaction', namespace: 'http://schemas.microsoft.com/ws/2006/02/tx/oletx' },
  { name: 'CoordinationContext', namespace: 'http://schemas.xmlsoap.org/ws/2004/10/wscoor' },
  { name: 'CoordinationContext', namespace: 'http://docs.oasis-open.org/ws-tx/wscoor/2006/06' },
];

export function isOurTransactionId(value: string): boolean {
  return /^v\d+(\.[\w-]+){6,}$/.test(value.trim());
}

function isForeign({ name, namespace }: QName): boolean {
  return foreignHeaders.some((each) => each.name === name && each.namespace === namespace);
}

/** Whether the runtime acts on this SOAP header, so that it counts as understood. */
export function isTransactionHeader(header: QName): boolean {
  const own = header.name === transactionHeader && header.namespace === transactionNamespace;
  return own || isForeign(header);
}

/** Asked of every call to an operation with no transaction settings, so it is quick. */
export function mayBringTransaction(
  http: Carrier | undefined,
  soap: SoapDetails | undefined,
): boolean {
  if (http?.headers['transaction-id'] !== undefined) return true;
  return soap !== undefined && soap.unknownHeaders.some(isTransactionHeader);
}

/** The id that a request brings. Throws if it means a transaction, but names no one of ours. */
export function flowedId(
  http: Carrier | undefined,
  soap: SoapDetails | undefined,
  service: Service,
  key: string,
): string | undefined {
  const { transaction } = service.contract.operations[key]!;
  const headers = soap?.unknownHeaders ?? [];
  const foreign = headers.find(isForeign);
  if (foreign) {
    throw new TransactionFault(
      'distributed',
      `The ${foreign.name} header brings a transaction of MSDTC or WS-AtomicTransaction, which ` +
        'this service cannot join, so the operation was not run. Begin a transaction with POST ' +
        `/transactions and send its ${transactionHeader}, or suppress the scope around the call.`,
    );
  }
  const flows = (transaction?.flow ?? 'notAllowed') !== 'notAllowed';
  // Where an id may flow, a slip in the namespace must not leave the work outside its transaction.
  const inSoap = headers.filter(
    (each) => each.name === transactionHeader && (flows || isTransactionHeader(each)),
  );
  // Node joins the lines of a repeated header with commas.
  const values = http?.headers['transaction-id']?.toString().split(',') ?? [];
  // Old clients and gateways use the name for tracing, and a ported service must not refuse them.
  const inHttp = flows || service.transactions ? values : values.filter(isOurTransactionId);
  const given = [...inHttp, ...inSoap.map(xmlText)].map((each) => each.trim());
  const [id, other] = new Set(given.filter((each) => each !== ''));
  if (other !== undefined) {
    throw new TransactionFault(
      'distributed',
      `The request has two different values of ${transactionHeader}, so it was not run. Send one.`,
      { code: 'Client', status: 400 },
    );
  }
  // A script whose transaction failed to begin sends this, and expects to be able to roll back.
  if (id === undefined && given.length > 0 && flows) {
    throw new TransactionFault(
      'unknown',
      `The ${transactionHeader} is empty, so the operation was not run. To call outside a ` +
        'transaction, leave the header out.',
    );
  }
  return id;
}

/** A one-way call is acknowledged before it runs, so its endpoint asks this first. */
export function oneWayRefusal(
  http: Carrier | undefined,
  soap: SoapDetails | undefined,
  service: Service,
  key: string,
): TransactionFault | undefined {
  if (!service.contract.operations[key]!.oneWay || !mayBringTransaction(http, soap))
    return undefined;
  try {
    if (flowedId(http, soap, service, key) === undefined) return undefined;
  } catch (error) {
    return error as TransactionFault;
  }
  return new TransactionFault(
    'notAllowed',
    'A one-way operation cannot join a transaction, so it was not run. Call it with no ' +
      `${transactionHeader}.`,
  );
}
