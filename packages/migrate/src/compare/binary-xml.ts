import {
  BinaryXmlReader,
  BinaryXmlWriter,
  formatXml,
  readElement,
  writeNode,
  type XmlReader,
  XmlTextReader,
} from '@samewire/codecs';
import { bodyLimits } from './read-body.js';

function rootOf(reader: XmlReader) {
  reader.acceptsControls = true;
  reader.nextContent();
  return readElement(reader);
}

export function binaryXmlOf(text: string): Uint8Array {
  const writer = new BinaryXmlWriter();
  writeNode(writer, rootOf(new XmlTextReader(text, bodyLimits)));
  return writer.finish();
}

export const textOfBinaryXml = (bytes: Uint8Array) =>
  formatXml(rootOf(new BinaryXmlReader(bytes, bodyLimits)));
