import { ScriptTypes } from '@samewire/codecs';
import type { ProxyDescription } from '@samewire/http';
import type { ServiceMapping } from '@samewire/soap';
import { parameterNames } from './script-parameters.js';

/** What the script at `/js` defines for an ASMX service. */
export function describeProxy(
  service: ServiceMapping,
  types: ScriptTypes,
): Omit<ProxyDescription, 'path'> {
  return {
    name: types.clrName(service.name),
    methods: service.operations.map(({ key, source }) => ({
      name: key,
      useGet: source.script?.useHttpGet === true,
      parameters: [...new Set([source.input, source.out].flatMap(parameterNames))],
    })),
    records: Array.from(types.records.keys(), (id) => ({ name: id, id })),
    enums: Array.from(types.enums, ([name, { members }]) => ({ name, members })),
  };
}
