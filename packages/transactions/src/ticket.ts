import { AccessFault, type Identity, TransactionFault } from '@samewire/runtime';
import type { Signer } from './signer.js';

/** What a transaction's id says. */
export interface Ticket {
  /** 128 random bits, which name it in the log of outcomes. */
  readonly key: string;
  /** Tells its owner from a later process at the same address. */
  readonly instance: string;
  /** By its owner's clock, in milliseconds since 1970. */
  readonly began: number;
  readonly timeoutMs: number;
  /** The URL of its owner's routes. */
  readonly owner: string;
  /** Stands for the identity that began it, if one did, and does not show its name. */
  readonly holder?: string | undefined;
}

export function holderOf(key: string, { name }: Identity, signer: Signer): string {
  return signer.sign('holder', key, name).slice(0, 22);
}

/** Throws unless the caller is the one that began the transaction. One with no holder is anyone's. */
export function checkHolder({ key, holder }: Ticket, caller: Identity | undefined, signer: Signer) {
  if (holder === undefined || (caller && holderOf(key, caller, signer) === holder)) return;
  throw new AccessFault(caller, 'Access is denied: another identity began the transaction.');
}

export function writeId(ticket: Ticket, signer: Signer): string {
  const { key, instance, began, timeoutMs, holder } = ticket;
  const owner = Buffer.from(ticket.owner).toString('base64url');
  const parts = [key, instance, began.toString(36), timeoutMs.toString(36), owner];
  // A release that knows no holders refuses a v2 id, where it would let anyone use a longer v1.
  const text = (holder === undefined ? ['v1', ...parts] : ['v2', ...parts, holder]).join('.');
  return `${text}.${signer.sign('id', text)}`;
}

/** Nothing in an id is looked at before its signature has been checked. */
export function readId(id: string, signer: Signer): Ticket {
  const end = id.lastIndexOf('.');
  const text = id.slice(0, end);
  if (!/^v[12]\./.test(text) || !signer.signed(id.slice(end + 1), 'id', text)) {
    throw new TransactionFault(
      'unknown',
      'No host of this database began a transaction with that id. Send the id that POST ' +
        '/transactions gave, to a host that has the same database.',
    );
  }
  const [, key = '', instance = '', began = '', timeoutMs = '', owner = '', holder] =
    text.split('.');
  return {
    key,
    instance,
    began: parseInt(began, 36),
    timeoutMs: parseInt(timeoutMs, 36),
    owner: Buffer.from(owner, 'base64url').toString(),
    holder,
  };
}

/** Enough to follow a transaction through the hosts' logs, and too little to use it. */
export function labelOf({ key }: Ticket): string {
  return key.slice(0, 8);
}
