import { Fault, type FaultOptions, xmlAttribute, xmlElement } from '@samewire/core';

/** Of the SOAP header that carries an id, and of these faults' subcodes and detail. */
export const transactionNamespace = 'urn:samewire:transactions';

const kinds = {
  aborted: { code: 'Server', status: 409, subcode: 'TransactionAborted' },
  ended: { code: 'Client', status: 409, subcode: 'TransactionEnded' },
  inDoubt: { code: 'Server', status: 500, subcode: 'TransactionInDoubt' },
  unknown: { code: 'Client', status: 400, subcode: 'TransactionUnknown' },
  required: { code: 'Client', status: 400, subcode: 'TransactionRequired' },
  notAllowed: { code: 'Client', status: 400, subcode: 'TransactionNotAllowed' },
  distributed: { code: 'Server', status: 501, subcode: 'TransactionDistributed' },
  busy: { code: 'Server', status: 503, subcode: 'TransactionsBusy' },
} as const;

export type TransactionFaultKind = keyof typeof kinds;

/**
 * A fault that says why work could not join a transaction, or why the transaction did not commit.
 */
export class TransactionFault extends Fault {
  override readonly name: string = 'TransactionFault';
  readonly kind: TransactionFaultKind;
  /** Where a client's scope ends `inDoubt`: the id with which to ask for the outcome later. */
  declare readonly transactionId?: string;

  constructor(kind: TransactionFaultKind, message: string, options: FaultOptions = {}) {
    const { code, status, subcode } = kinds[kind];
    const namespace = transactionNamespace;
    // ASMX has no subcodes in SOAP 1.1, so the detail is what carries the kind on every wire.
    const detail = xmlElement('TransactionFault', { namespace, attributes: { kind } });
    super(message, { code, status, subcodes: [{ name: subcode, namespace }], detail, ...options });
    this.kind = kind;
  }

  static override is(value: unknown): value is TransactionFault {
    return Fault.is(value) && value.name === 'TransactionFault';
  }

  static isKind(value: unknown): value is TransactionFaultKind {
    return typeof value === 'string' && Object.hasOwn(kinds, value);
  }

  /** The transaction's fault that a fault from another host stands for, if it does. */
  static from(fault: Fault): TransactionFault | undefined {
    const [node] = fault.detail?.filter((each) => each.kind === 'element') ?? [];
    if (node?.name !== 'TransactionFault' || node.namespace !== transactionNamespace) return;
    const kind = xmlAttribute(node, 'kind');
    return TransactionFault.isKind(kind) ? new TransactionFault(kind, fault.message) : undefined;
  }
}
