import type { QName } from './values/qname.js';
import type { XmlNode } from './values/xml-node.js';

/** SOAP 1.1's names. SOAP 1.2 callers get `Sender` for `Client` and `Receiver` for `Server`. */
export type FaultCode = 'Client' | 'Server' | 'MustUnderstand' | 'VersionMismatch';

/** What a `Fault` carries besides its message. */
export interface FaultOptions {
  /** Whose mistake it was: `Client` for the caller's. By default `Server`. */
  readonly code?: FaultCode | QName;
  /** Outermost first. Only SOAP 1.2 has them. */
  readonly subcodes?: readonly QName[];
  readonly actor?: string;
  /** Only SOAP 1.2 has it. */
  readonly role?: string;
  /** What goes inside the fault's detail element. */
  readonly detail?: XmlNode | readonly XmlNode[];
  /** The HTTP status for REST callers, as with `WebFaultException`. SOAP callers get 500. */
  readonly status?: number;
  /** For the log. The caller never sees it. */
  readonly cause?: unknown;
}

const brand = 'samewire.Fault';

/**
 * An error meant for the caller, as .NET's `SoapException`. Its message is sent as it is, whereas
 * any other error is logged and reaches the caller as a bare server fault.
 *
 * @example
 * ```ts
 * throw new Fault('No such product.', { code: 'Client' });
 * ```
 */
export class Fault extends Error {
  override readonly name: string = 'Fault';
  readonly code: FaultCode | QName;
  readonly subcodes: readonly QName[];
  readonly actor: string | undefined;
  readonly role: string | undefined;
  readonly detail: readonly XmlNode[] | undefined;
  readonly status: number | undefined;

  constructor(message: string, options: FaultOptions = {}) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined);
    this.code = options.code ?? 'Server';
    this.subcodes = options.subcodes ?? [];
    this.actor = options.actor;
    this.role = options.role;
    this.status = options.status;
    this.detail = options.detail && [options.detail].flat();
    Object.defineProperty(this, '~brand', { value: brand });
  }

  /** Unlike `instanceof`, this also knows a fault from another copy of this package. */
  static is(value: unknown): value is Fault {
    return typeof value === 'object' && value !== null && Reflect.get(value, '~brand') === brand;
  }
}

/**
 * One of an operation's declared `faults`, like WCF's `FaultException<T>`. Its code is `Client`. In
 * a handler, prefer `context.fault()`, which checks the name and the value's type.
 *
 * @example
 * ```ts
 * throw new TypedFault('Shortage', { Left: 2 }, 'Only two are left.');
 * ```
 */
export class TypedFault<Name extends string = string, Value = unknown> extends Fault {
  override readonly name: string = 'TypedFault';
  /** Its key among the operation's faults. */
  readonly fault: Name;
  readonly value: Value;

  constructor(fault: Name, value: Value, message: string, options: FaultOptions = {}) {
    super(message, { code: 'Client', ...options });
    this.fault = fault;
    this.value = value;
  }

  static override is(value: unknown): value is TypedFault {
    return Fault.is(value) && 'fault' in value;
  }
}
