import { type QName, toField } from '@samewire/core';
import type { DataContract } from '../data-contract/mapping/contracts.js';
import type { DataContractScope } from '../data-contract/mapping/data-contract-scope.js';
import {
  DataContractFormat,
  type ElementCodec,
} from '../data-contract/xml/data-contract-format.js';
import { writeRawXml } from '../data-contract/xml/raw-xml.js';
import { PathError, XmlSyntaxError } from '../errors.js';
import type { Read } from '../json/read-values.js';
import type { Write } from '../json/write-values.js';
import { ValueError } from '../lexical/value-error.js';
import { readElement } from '../xml/read-node.js';
import { describeName } from '../xml/schema-instance.js';
import { XmlTextReader } from '../xml/text-reader.js';
import { WcfTextWriter } from '../xml/wcf-text-writer.js';
import { textOf } from './read-scalars.js';
import { jsonString } from './write-scalars.js';

// XML and DataSets travel as a string that holds what DataContractSerializer would write. For
// an `XmlElement` that is the element itself, with none around it.

const usualLimits = { maxDepth: 128, maxItems: 1_000_000, maxAttributes: 256 };

function documentOf(scope: DataContractScope, type: DataContract): ElementCodec & { root?: QName } {
  const root = scope.root(type.name, toField(type.source, type.name));
  if (type.kind !== 'xml' || type.holds !== 'element') {
    return { root, ...new DataContractFormat(scope).element(root) };
  }
  return {
    read: ({ reader }) => readElement(reader),
    write: (writer, value) => writeRawXml(writer, value, type),
  };
}

export function embeddedXmlReader(scope: DataContractScope, type: DataContract): Read {
  const { root, read } = documentOf(scope, type);
  return ({ mode, onDropped, limits = usualLimits }, node) => {
    const text = textOf(node, 'a string of XML');
    try {
      const reader = new XmlTextReader(text, limits);
      reader.nextContent();
      if (root && (reader.name !== root.name || reader.namespace !== root.namespace)) {
        throw new ValueError(`its XML must be ${describeName(root)}, not ${describeName(reader)}`);
      }
      const value = read({ reader, mode, onDropped });
      reader.nextContent();
      return value;
    } catch (error) {
      if (!(error instanceof XmlSyntaxError)) throw error;
      throw new PathError(`it is not well-formed XML. ${error.message.replace(/\.$/, '')}`);
    }
  };
}

export function embeddedXmlWriter(scope: DataContractScope, type: DataContract): Write {
  const { write } = documentOf(scope, type);
  return (_, value) => {
    const writer = new WcfTextWriter();
    write(writer, value);
    return jsonString(writer.toString());
  };
}
