import { TransactionFault } from '@samewire/runtime';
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
}

const version = 'v1';

export function writeId(ticket: Ticket, signer: Signer): string {
  const { key, instance, began, timeoutMs } = ticket;
  const owner = Buffer.from(ticket.owner).toString('base64url');
  const text = [version, key, instance, began.toString(36), timeoutMs.toString(36), owner].join(
    '.',
  );
  return `${text}.${signer.sign('id', text)}`;
}

/** Nothing in an id is looked at before its signature has been checked. */
export function readId(id: string, signer: Signer): Ticket {
  const end = id.lastIndexOf('.');
  const text = id.slice(0, end);
  if (!text.startsWith(`${version}.`) || !signer.signed(id.slice(end + 1), 'id', text)) {
    throw new TransactionFault(
      'unknown',
      'No host of this database began a transaction with that id. Send the id that POST ' +
        '/transactions gave, to a host that has the same database.',
    );
  }
  const [, key = '', instance = '', began = '', timeoutMs = '', owner = ''] = text.split('.');
  return {
    key,
    instance,
    began: parseInt(began, 36),
    timeoutMs: parseInt(timeoutMs, 36),
    owner: Buffer.from(owner, 'base64url').toString(),
  };
}

/** Enough to follow a transaction through the hosts' logs, and too little to use it. */
export function labelOf({ key }: Ticket): string {
  return key.slice(0, 8);
}
