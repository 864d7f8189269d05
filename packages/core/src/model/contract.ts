import type { DataContractOptions } from './data-contract-options.js';
import type { Field, FieldSource } from './field.js';
import type { Operation, SoapStyle } from './operation.js';
import type { Type } from './types.js';
import type { WcfContractOptions } from './wcf-options.js';

/** What `[SoapDocumentService]` and `[SoapRpcService]` say about a contract. */
export interface SoapContractOptions extends SoapStyle {
  /** The WSDL service's name, which in ASMX is the class's. By default the contract's. */
  readonly service?: string;
  /** `element` picks the operation by the body's first element, whatever the action says. */
  readonly routing?: 'action' | 'element';
}

/** Whether a binding may, must or must not have sessions, as net.tcp and WebSockets do. */
export type SessionMode = 'allowed' | 'required' | 'notAllowed';

/** The settings of `contract()` that apply to all its operations. */
export interface ContractOptions {
  /** Whether a binding must, may or must not have sessions. By default `allowed`. */
  readonly sessionMode?: SessionMode;
  /** What the service may call on its clients. Its actions are in this contract's name. */
  readonly callback?: Contract;
  /** The XML namespace of its messages and default actions. By default `http://tempuri.org/`. */
  readonly namespace?: string;
  readonly doc?: string;
  /** Types that no operation names: subtypes, what an `object` may hold, or just to publish. */
  readonly knownTypes?: readonly Type[];
  /** Global schema elements and attributes that no operation uses. Each needs its `xml.name`. */
  readonly declarations?: readonly FieldSource[];
  readonly soap?: SoapContractOptions;
  readonly wcf?: WcfContractOptions;
  readonly dataContract?: DataContractOptions;
}

/** A contract's operations, keyed by the names that their handlers have. */
export type Operations = Readonly<Record<string, Operation>>;

/** The description of a service, as `contract()` returns it. It is plain, immutable data. */
export interface Contract<Ops extends Operations = Operations> extends ContractOptions {
  readonly kind: 'contract';
  readonly name: string;
  readonly namespace: string;
  readonly knownTypes: readonly Type[];
  readonly declarations: readonly Field[];
  /** For each callback that it inherits, the contract in whose name that callback's action is. */
  readonly callbackOwners?: Readonly<Record<string, Pick<Contract, 'name' | 'namespace'>>>;
  /** Keyed by message name, which is the operation's name unless it is overloaded. */
  readonly operations: Ops;
}

/** The callback contract of a duplex contract, or `never` if it has none. */
export type CallbackOf<Of extends Contract> = Of extends {
  readonly callback: infer Callback extends Contract;
}
  ? Callback
  : never;
