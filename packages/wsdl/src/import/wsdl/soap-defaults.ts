import {
  contract,
  type ContractOptions,
  operation,
  type SoapContractOptions,
  type SoapStyle,
  t,
} from '@samewire/core';
import type { SoapOperationOptions } from '@samewire/core';
import { mapService } from '@samewire/soap';
import { definedIfAny, unless } from '../defined.js';

/** A contract before it has operations. */
export interface ContractHead {
  readonly name: string;
  readonly options: ContractOptions & { readonly namespace: string };
}

export type FullStyle = Required<SoapStyle>;

/** What the model gives an operation by itself. Asking it keeps .NET's defaults in one place. */
export function defaultsOf(head: ContractHead, key: string, soap: SoapOperationOptions = {}) {
  const probe = operation({ soap, requestHeaders: { probe: t.int } });
  const [mapped] = mapService(contract(head.name, head.options, { [key]: probe })).operations;
  const { action, binding, request, response } = mapped!;
  const typeNamespace = request.headers[0]!.namespace;
  return { action, binding, request: request.wrapper, response: response!.wrapper, typeNamespace };
}

/** The settings that turn `inherited` into `wanted`. */
export function styleChanges(
  wanted: FullStyle,
  inherited: SoapContractOptions,
  service: string,
): SoapStyle | undefined {
  const rpc = wanted.style === 'rpc';
  return definedIfAny({
    style: unless(wanted.style, inherited.style ?? 'document'),
    use: unless(wanted.use, inherited.use ?? (rpc ? 'encoded' : 'literal')),
    parameters: rpc ? undefined : unless(wanted.parameters, inherited.parameters ?? 'wrapped'),
    binding: unless(wanted.binding, inherited.binding ?? `${service}Soap`),
  });
}

/** The style of most operations, with a binding of its own only if all of them have it. */
export function commonStyle(styles: readonly FullStyle[], service: string): FullStyle {
  const id = ({ style, use, parameters }: FullStyle) => `${style} ${use} ${parameters}`;
  const counts = new Map<string, number>();
  for (const style of styles) counts.set(id(style), (counts.get(id(style)) ?? 0) + 1);
  const usual: FullStyle = {
    style: 'document',
    use: 'literal',
    parameters: 'wrapped',
    binding: `${service}Soap`,
  };
  const count = (style: FullStyle) => counts.get(id(style)) ?? 0;
  const most = styles.reduce((best, style) => (count(style) > count(best) ? style : best), usual);
  const [binding, other] = new Set(styles.map((style) => style.binding));
  return { ...most, binding: binding && !other ? binding : usual.binding };
}
