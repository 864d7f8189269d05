import { Fault, type Operation } from '@samewire/core';
import { currentTransaction, type Transaction, TransactionFault } from '@samewire/runtime';
import { type Address, parseAddress } from '../http/address.js';
import type { Sender } from '../http/sender.js';
import type { Transport } from '../transport.js';
import { RemoteTransaction } from './remote-transaction.js';

/** All hosts count as one resource. One that has another database refuses the id. */
const remoteKey = Symbol.for('samewire.remoteTransaction');

/** The ambient transaction, if the operation lets it flow. */
export function transactionFor({ transaction }: Operation): Transaction | undefined {
  return (transaction?.flow ?? 'notAllowed') === 'notAllowed' ? undefined : currentTransaction();
}

/** A commit waits for the call, and its failure of whatever kind dooms the transaction. */
export const joinTransaction: NonNullable<Transport['around']> = (operation, call) => {
  const revived = () =>
    call().catch((error: unknown) => {
      const isPlain = Fault.is(error) && !TransactionFault.is(error);
      throw (isPlain && TransactionFault.from(error)) || error;
    });
  return transactionFor(operation)?.run(revived) ?? revived();
};

/** Gives calls over HTTP the id of their transaction, which the first of them begins at a host. */
export function enlister(
  service: Address,
  given: string | URL | undefined,
  send: Sender,
): NonNullable<Transport['enlist']> {
  const address = parseAddress(given ?? new URL('/transactions', service.url));
  const { url } = address;
  const authorization =
    address.authorization ??
    (url.origin === service.url.origin ? service.authorization : undefined);
  return (call, terms) => {
    const transaction = transactionFor(call.operation);
    if (!transaction) return undefined;
    if (transaction.id !== undefined) return Promise.resolve(transaction.id);
    const headers = new Map(call.headers);
    if (authorization && !headers.has('authorization')) headers.set('authorization', authorization);
    const coordinator = { url, send, headers };
    const begin = () => RemoteTransaction.begin(coordinator, transaction, terms);
    return transaction.enlist(remoteKey, `the host at ${url.origin}`, begin).then((remote) => {
      remote.know(coordinator);
      return remote.id;
    });
  };
}

/** The same for a channel, whose calls have no headers, and whose address may name no HTTP host. */
export function channelEnlister(
  service: Address | undefined,
  given: string | URL | undefined,
  send: Sender,
  headersOf: () => Promise<ReadonlyMap<string, string>>,
): NonNullable<Transport['enlist']> {
  const host = service ?? (given && parseAddress(given));
  const enlist = host && enlister(host, given, send);
  return (call, terms) => {
    const transaction = transactionFor(call.operation);
    if (!transaction) return undefined;
    if (transaction.id !== undefined) return Promise.resolve(transaction.id);
    if (enlist) return headersOf().then((headers) => enlist({ ...call, headers }, terms)!);
    throw new TypeError(
      `${call.key} was called in a transaction, which begins over HTTP. Give the client ` +
        "transactions: the address of its host's /transactions.",
    );
  };
}
