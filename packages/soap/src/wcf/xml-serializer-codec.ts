import {
  type MessageCodec,
  type MessageShape,
  ns,
  parseXml,
  WcfTextWriter,
  writeNode,
  type XmlScope,
  type XmlWriter,
} from '@samewire/codecs';
import { type XmlAttribute, xmlChildren } from '@samewire/core';
import { soap11, type SoapVersion } from '../versions.js';

const schemaPrefixes = [
  ['xsi', ns.xsi],
  ['xsd', ns.xsd],
] as const;

const declarations = schemaPrefixes.map(([name, value]): XmlAttribute => ({
  kind: 'attribute',
  name,
  namespace: ns.xmlns,
  prefix: 'xmlns',
  value,
}));

function declareSchemaPrefixes(writer: XmlWriter): void {
  for (const [prefix, namespace] of schemaPrefixes) writer.declare(prefix, namespace);
}

/** Puts the XmlSerializer's output in an envelope as WCF does, which is not as ASMX does. */
export function inWcfEnvelope(
  codec: MessageCodec,
  { headers: declared, scope: { encoded } }: MessageShape & { readonly scope: XmlScope },
  soap: SoapVersion,
): MessageCodec {
  // The serializer declares the schema prefixes on any header but a literal one of plain text.
  const plain = declared.filter(
    ({ type }) => !encoded && ['primitive', 'enum'].includes(type.kind),
  );
  return {
    readHeaders: codec.readHeaders,
    readBody: codec.readBody,
    writeBody(writer, values) {
      if (encoded && soap === soap11)
        writer.attribute('encodingStyle', soap.namespace, soap.encoding);
      declareSchemaPrefixes(writer);
      codec.writeBody(writer, values);
    },
    // WCF serializes the headers apart, and then copies each under the prefix `h`.
    writeHeaders(writer, headers) {
      const apart = new WcfTextWriter();
      apart.start('root', '');
      apart.declare('s', soap.namespace);
      declareSchemaPrefixes(apart);
      codec.writeHeaders(apart, headers);
      apart.end();
      for (const element of xmlChildren(parseXml(apart.toString()))) {
        const isPlain = plain.some(
          ({ name, namespace }) => name === element.name && namespace === element.namespace,
        );
        const attributes = [...element.attributes, ...(isPlain ? [] : declarations)];
        writeNode(writer, { ...element, prefix: element.namespace && 'h', attributes });
      }
    },
  };
}
