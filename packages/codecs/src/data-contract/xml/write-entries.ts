import { at } from '../../errors.js';
import { expectTagged, memberGetter } from '../../handler-values.js';
import { ns } from '../../xml/namespaces.js';
import { allDataMembers, type ClassContract, type DataContract } from '../mapping/contracts.js';
import { dataContractNs } from '../mapping/namespaces.js';
import type { GraphWriteState, ValueWriter } from './write-state.js';

interface TypedWriter {
  actualType(declared: DataContract, value: unknown): DataContract;
  writeAs(state: GraphWriteState, type: DataContract, value: unknown, typed: boolean): void;
}

/** An `ISerializable` class. .NET asks for each entry by name, so none is ever left out. */
export function entriesWriter(writers: TypedWriter, type: ClassContract): ValueWriter {
  const entries = allDataMembers(type).map((member) => ({
    ...member,
    get: memberGetter(member.key),
    usual:
      member.name === 'ClassName' && isException(type) ? clrNameOf(type) : member.field.default,
  }));
  return (state, value) => {
    const { writer } = state;
    if (writer.lookupPrefix(ns.xsd) === undefined) writer.declare('x', ns.xsd);
    state.enter(value, type);
    for (const { key, name, type: declared, nillable, get, usual } of entries) {
      const given = get(value as Record<string, unknown>) ?? usual;
      writer.start(name, '');
      try {
        if (nillable && (given === null || given === undefined)) state.writeNil();
        else {
          const held = declared.kind === 'object' ? expectTagged(given).value : given;
          const actual = writers.actualType(declared, given);
          if (actual.kind !== 'object') writers.writeAs(state, actual, held, true);
        }
      } catch (error) {
        throw at(error, key);
      }
      writer.end();
    }
    state.leave();
  };
}

function isException({ base, name, namespace }: ClassContract): boolean {
  return base
    ? isException(base)
    : name === 'Exception' && namespace === `${dataContractNs.clr}System`;
}

function clrNameOf({ name, namespace }: ClassContract): string {
  const clr =
    namespace.startsWith(dataContractNs.clr) && namespace.slice(dataContractNs.clr.length);
  return clr ? `${decodeURI(clr)}.${name}` : name;
}
