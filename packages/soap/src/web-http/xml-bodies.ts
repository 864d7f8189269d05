import {
  at,
  describeName,
  describeValue,
  type MessageCodec,
  ns,
  PathError,
  type PlainReadState,
  readElement,
  type ReadState,
  type Tag,
  ValueError,
  writeNode,
  WcfTextWriter,
  XmlTextReader,
  type XmlWriter,
} from '@samewire/codecs';
import type { QName } from '@samewire/core';
import type { BodyCodec } from './body-codec.js';

/** An element that may be a document's root. */
export interface Root extends QName {
  /** After the start tag. */
  read(state: ReadState): unknown;
  write(writer: XmlWriter, value: unknown): void;
}

export interface BareXml {
  readonly key: string;
  readonly nillable: boolean;
  /** The first is the declared type's, and the others are those of its known subtypes. */
  readonly roots: readonly Root[];
  readonly prolog?: string;
}

export function bareXml({ key, nillable, roots, prolog }: BareXml): BodyCodec {
  const declared = roots[0]!;
  return {
    read({ mode, onDropped, limits }: PlainReadState, text) {
      const reader = new XmlTextReader(text, limits);
      reader.acceptsControls = true;
      reader.nextContent();
      const named = roots.filter(({ name }) => name === reader.name);
      const root =
        named.find(({ namespace }) => namespace === reader.namespace) ??
        (mode === 'lenient' ? named[0] : undefined);
      if (!root) {
        throw new PathError(
          `The body must be ${describeName(declared)}, but is ${describeName(reader)}`,
        );
      }
      const value = root.read({ reader, mode, onDropped });
      reader.nextContent();
      return { [key]: value };
    },
    write({ [key]: value }) {
      if (nillable && (value ?? null) === null) return '';
      const writer = new WcfTextWriter(prolog);
      declared.write(writer, value);
      return writer.toString();
    },
  };
}

/** An `XmlElement` has no root of its own in either format: it is the document. */
export function bareElement(key: string, prolog?: string): BodyCodec {
  return {
    read({ limits }, text) {
      const reader = new XmlTextReader(text, limits);
      reader.acceptsControls = true;
      reader.nextContent();
      const element = readElement(reader);
      reader.nextContent();
      return { [key]: element };
    },
    write({ [key]: value }) {
      if (value === null || value === undefined) return '';
      const writer = new WcfTextWriter(prolog);
      try {
        if (Reflect.get(Object(value), 'kind') !== 'element') {
          throw new ValueError(`expected an XML element, but found ${describeValue(value)}`);
        }
        writeNode(writer, value);
      } catch (error) {
        throw at(error, key);
      }
      return writer.toString();
    },
  };
}

/** A message's codec reads up to the end of a SOAP body, and here the document is that body. */
class BodyReader extends XmlTextReader {
  override nextContent() {
    const token = super.nextContent();
    return token === 'eof' ? 'end' : token;
  }
}

/** XmlSerializer declares its two prefixes on the document's root. */
class SerializerWriter extends WcfTextWriter {
  #begun = false;

  override startTag(tag: Tag): void {
    if (this.#begun) super.startTag(tag);
    else this.start(tag.name, tag.namespace);
  }

  override start(name: string, namespace: string, wanted?: string): void {
    super.start(name, namespace, wanted);
    if (this.#begun) return;
    this.#begun = true;
    this.declare('xsd', ns.xsd);
    this.declare('xsi', ns.xsi);
  }
}

/** Only the XmlSerializer format has a `prolog`. */
export function wrappedXml(codec: MessageCodec, prolog?: string): BodyCodec {
  return {
    read: ({ mode, onDropped, limits }, text) =>
      codec.readBody({ reader: new BodyReader(text, limits), mode, onDropped }),
    write(values) {
      const writer = prolog ? new SerializerWriter(prolog) : new WcfTextWriter();
      codec.writeBody(writer, values);
      return writer.toString();
    },
  };
}
