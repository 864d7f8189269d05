import { dataContractNs, type DataElement, decodeName } from '@samewire/codecs';
import { answerFields, type EnumMember, type QName } from '@samewire/core';
import type { ProxyDescription } from '@samewire/http';
import type { WebFormats, WebRoute } from '@samewire/soap';

/** What the script at `/js` defines: the contract, and the types of its parameters and results. */
export function describeProxy(
  formats: WebFormats,
  routes: readonly WebRoute[],
): Omit<ProxyDescription, 'path'> {
  const records = new Map<string, string>();
  const enums = new Map<string, readonly EnumMember[]>();
  const seen = new Set<unknown>();
  function visit(type: DataElement['type']): void {
    if (seen.has(type)) return;
    seen.add(type);
    if (type.kind === 'collection') visit(type.item.type);
    else if (type.kind === 'enum') enums.set(scriptName(type), type.members);
    else if (type.kind === 'class') {
      records.set(scriptName(type), `${type.name}:${type.namespace}`);
      type.subtypes.forEach(visit);
    }
  }
  for (const { operation } of routes.filter(({ streams }) => !streams)) {
    for (const [key, field] of [...operation.input, ...answerFields(operation)])
      visit(formats.root(key, field).type);
  }
  return {
    name: scriptName(formats.mapping.contract),
    methods: routes.map(({ key, operation, method }) => ({
      name: operation.name ?? key,
      useGet: method === 'GET',
      parameters: Array.from(
        operation.input,
        ([key, field]) => field.dataContract?.name ?? field.parameter ?? key,
      ),
    })),
    records: Array.from(records, ([name, id]) => ({ name, id })),
    enums: Array.from(enums, ([name, members]) => ({ name, members })),
  };
}

/** WCF makes a dotted name of an XML namespace: `IShop` in `http://tempuri.org/` is `tempuri.org.IShop`. */
function scriptName({ name, namespace }: QName): string {
  const url =
    !namespace.startsWith(dataContractNs.clr) && URL.canParse(namespace)
      ? new URL(namespace)
      : undefined;
  const stem = url
    ? url.hostname + url.pathname + url.search
    : namespace.replace(dataContractNs.clr, '');
  return `${stem}.${decodeName(name)}`
    .split(/[./:]/)
    .map((part) =>
      part.replace(/[^\p{L}\p{Nd}\p{Mn}\p{Mc}\p{Pc}]/gu, '').replace(/^\p{Nd}/u, '_$&'),
    )
    .filter(Boolean)
    .join('.');
}
