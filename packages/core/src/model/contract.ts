import { ContractError } from './contract-error.js';
import { type Field, type FieldSource, toField } from './field.js';
import { checkOperation, type Operation, type SoapStyle } from './operation.js';
import type { Type } from './types.js';

export interface SoapContractOptions extends SoapStyle {
  /** The WSDL service's name, which in ASMX is the class's. By default the contract's. */
  readonly service?: string;
  /** `element` picks the operation by the body's first element, whatever the action says. */
  readonly routing?: 'action' | 'element';
}

export interface ContractOptions {
  /** By default `http://tempuri.org/`. */
  readonly namespace?: string;
  readonly doc?: string;
  /** Types that no operation names: subtypes, what an `object` may hold, or just to publish. */
  readonly knownTypes?: readonly Type[];
  /** Global schema elements and attributes that no operation uses. Each needs its `xml.name`. */
  readonly declarations?: readonly FieldSource[];
  readonly soap?: SoapContractOptions;
}

export type Operations = Readonly<Record<string, Operation>>;

export interface Contract<Ops extends Operations = Operations> extends ContractOptions {
  readonly kind: 'contract';
  readonly name: string;
  readonly namespace: string;
  readonly knownTypes: readonly Type[];
  readonly declarations: readonly Field[];
  /** Keyed by message name, which is the operation's name unless it is overloaded. */
  readonly operations: Ops;
}

export function contract<Ops extends Operations>(
  name: string,
  options: ContractOptions,
  operations: Ops,
): Contract<Ops> {
  if (name === '') throw new ContractError('A contract needs a name.');
  for (const [key, operation] of Object.entries(operations)) {
    checkOperation(`${name}.${key}`, operation);
  }
  const declarations = (options.declarations ?? []).map((source, index) =>
    toField(source, `${name}.declarations[${index}]`),
  );
  return Object.freeze({
    ...options,
    kind: 'contract',
    name,
    namespace: options.namespace ?? 'http://tempuri.org/',
    knownTypes: Object.freeze([...(options.knownTypes ?? [])]),
    declarations: Object.freeze(declarations),
    operations: Object.freeze({ ...operations }),
  });
}
