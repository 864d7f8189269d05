import { type QName, xmlAttribute, type XmlElement } from '@samewire/core';
import { type Values, valuesFactory } from '../../absent-values.js';
import { memberGetter } from '../../handler-values.js';
import { ValueError } from '../../lexical/value-error.js';
import { ns } from '../../xml/namespaces.js';
import { describeName } from '../../xml/schema-instance.js';
import { descendants, type ElementMapping } from '../mapping/mappings.js';
import type { XmlScope } from '../mapping/xml-scope.js';
import type { Header, MessageCodec, MessageShape } from '../message-codec.js';
import { accessorsOf, EncodedTypes } from './encoded-types.js';
import { withStep } from './graph-path.js';
import { GraphReader } from './graph-reader.js';
import { GraphWriter } from './graph-writer.js';

export interface EncodedOptions {
  readonly version: '1.1' | '1.2';
  readonly rpc: boolean;
  /** The message is a response whose first member is the return value. */
  readonly hasResult: boolean;
}

/** SOAP encoding as .NET's XmlSerializer reads and writes it, for one scope's types. */
export class EncodedFormat {
  readonly #types: EncodedTypes;

  constructor(scope: XmlScope) {
    this.#types = new EncodedTypes(scope);
  }

  /** `name` stands for the message in errors and warnings. */
  message(
    shape: MessageShape,
    name: string,
    { version, rpc, hasResult }: EncodedOptions,
  ): MessageCodec {
    const types = this.#types;
    const { wrapper, headers } = shape;
    const accessors = accessorsOf(shape.members, name);
    const create = valuesFactory(shape.members.map(({ key, field }) => [key, field] as const));
    return {
      readHeaders(state) {
        const graph = new GraphReader(state, types, version);
        const declared = readUnwrapped(graph, headers);
        graph.finish();
        const unknown = graph.roots.filter((root) => !declared.some((each) => each.root === root));
        return { declared, unknown };
      },
      readBody(state) {
        const graph = new GraphReader(state, types, version);
        const values = create();
        if (wrapper) {
          graph.fill(
            findWrapper(graph, wrapper, state.mode === 'lenient'),
            accessors,
            values,
            undefined,
          );
        } else {
          for (const { key, value } of readUnwrapped(graph, accessors.elements))
            values[key] = value;
        }
        graph.finish();
        return values;
      },
      writeHeaders(writer, given) {
        const graph = new GraphWriter(writer, types, version, 'h_');
        for (const header of given) {
          writeUnwrapped(
            graph,
            headers.find(({ key }) => key === header.key)!,
            header,
          );
        }
        graph.finish();
      },
      writeBody(writer, values: Values) {
        const graph = new GraphWriter(writer, types, version, '');
        if (wrapper) {
          graph.start(wrapper);
          if (rpc && hasResult && version === '1.2') {
            writer.start('result', ns.soap12Rpc);
            writer.declare('', '');
            writer.text(accessors.elements[0]!.name);
            writer.end();
          }
          graph.members(accessors, values, undefined);
          writer.end();
        } else {
          for (const element of accessors.elements) {
            writeUnwrapped(graph, element, {
              value: memberGetter(element.key)(values),
              attributes: [],
            });
          }
        }
        graph.finish();
      },
    };
  }
}

function findWrapper({ roots }: GraphReader, wrapper: QName, lenient: boolean): XmlElement {
  // Referenced values may come before it, if they say that they are not roots.
  const first = roots.find(
    (root) => !/^(0|false)$/.test(xmlAttribute(root, 'root', ns.soap11Encoding) ?? ''),
  );
  if (first?.name === wrapper.name && (lenient || first.namespace === wrapper.namespace))
    return first;
  throw new ValueError(
    `expected ${describeName(wrapper)}, but found ${first ? describeName(first) : 'nothing'}`,
  );
}

/** Headers and bare parameters have no names of their own here, and are told apart by type. */
function readUnwrapped(graph: GraphReader, members: readonly ElementMapping[]) {
  const found: (Header & { root: XmlElement })[] = [];
  for (const root of graph.roots) {
    const named = graph.typeOfRoot(root);
    const matches = ({ name, namespace }: QName) =>
      name === named.name && namespace === named.namespace;
    const member = members.find(({ key, type }) => {
      if (found.some((earlier) => earlier.key === key)) return false;
      if (type.kind === 'array' && root.name === 'Array') return true;
      return matches(type) || (type.kind === 'record' && descendants(type).some(matches));
    });
    if (!member) continue;
    const { key } = member;
    const value = withStep(key, () => graph.read(root, member, { step: key, parent: undefined }));
    found.push({ key, value, attributes: root.attributes, root });
  }
  return found;
}

function writeUnwrapped(
  graph: GraphWriter,
  element: ElementMapping,
  { value, attributes }: Omit<Header, 'key'>,
): void {
  const { key, type } = element;
  const path = { step: key, parent: undefined };
  const implied = type.kind === 'record' ? type : undefined;
  const spot = {
    name: type.name,
    namespace: type.namespace,
    path,
    implied,
    inline: true,
    attributes,
  };
  withStep(key, () => graph.accessor(element, value, spot));
}
