import {
  describeValue,
  IndentingXmlWriter,
  type LiteralFormat,
  ValueError,
  writeNode,
  type XmlWriter,
} from '@samewire/codecs';
import { type Answer, noCaching } from '@samewire/http';
import type { HttpOperationMapping } from '@samewire/soap';

export const xmlDeclaration = '<?xml version="1.0" encoding="utf-8"?>';

/** Answers with the result as a document of its own, or with no body if the operation has none. */
export function resultWriter(
  format: LiteralFormat,
  { result }: HttpOperationMapping,
): (value: unknown) => Answer {
  if (!result) return () => ({ status: 200, headers: noCaching });
  const write = result === 'xml' ? writeDocumentElement : format.root(result, { takesNull: true });
  return (value) => {
    const writer = new IndentingXmlWriter(xmlDeclaration);
    write(writer, value);
    const body = writer.toString();
    return { status: 200, contentType: 'text/xml; charset=utf-8', body, headers: noCaching };
  };
}

/** For null, .NET writes the declaration alone. */
export function writeDocumentElement(writer: XmlWriter, value: unknown): void {
  if (value === null || value === undefined) return;
  if (Reflect.get(Object(value), 'kind') === 'element') return writeNode(writer, value);
  throw new ValueError(`expected an XML element, but found ${describeValue(value)}`);
}
