import {
  at,
  describeValue,
  expectRecord,
  type Headers,
  type MessageCodec,
  readElement,
  type ReadState,
  ValueError,
  type Values,
  writeNode,
  type XmlWriter,
} from '@samewire/codecs';
import type { RawMessage, XmlElement } from '@samewire/core';
import type { IncomingMessage, Reading } from './read-message.js';
import type { OutgoingMessage } from './write-message.js';

/** With no `texts`, it refuses text. */
function readElements({ reader }: ReadState, texts?: string[]): XmlElement[] {
  const elements: XmlElement[] = [];
  for (let token; (token = reader.nextContent()) !== 'end';) {
    if (token === 'start') elements.push(readElement(reader));
    else if (texts) texts.push(reader.text);
    else throw new ValueError('it holds text where only elements may stand');
  }
  return elements;
}

/** Reads every header as one that no contract declares. */
export const undeclaredHeaders: Pick<MessageCodec, 'readHeaders'> = {
  readHeaders: (state) => ({ declared: [], unknown: readElements(state) }),
};

export function readRaw(
  message: IncomingMessage,
  headers: Headers | undefined,
  reading: Reading,
): RawMessage & Values {
  const texts: string[] = [];
  return {
    action: message.addressing.action ?? '',
    headers: headers?.unknown ?? [],
    body: message.readBody((state) => readElements(state, texts), reading),
    ...(texts.length > 0 && { text: texts.join('') }),
  };
}

/** `usual` is the operation's action, which a message with none of its own takes. */
export function rawContent(
  value: unknown,
  usual: string,
): Pick<OutgoingMessage, 'action' | 'headers' | 'body'> {
  const { action = '', headers = [], body, text = '' } = expectRecord(value, 'a raw message');
  if (typeof action !== 'string') throw noString('action', action);
  if (typeof text !== 'string') throw noString('text', text);
  const write = (key: string, nodes: unknown) => (writer: XmlWriter) => {
    try {
      if (!Array.isArray(nodes)) {
        throw new ValueError(`expected an array of elements, but found ${describeValue(nodes)}`);
      }
      for (const node of nodes) writeNode(writer, node);
    } catch (error) {
      throw at(error, key);
    }
  };
  const noHeaders = Array.isArray(headers) && headers.length === 0;
  return {
    action: action === '' && usual !== '*' ? usual : action,
    headers: noHeaders ? undefined : write('headers', headers),
    body(writer) {
      if (text !== '') writer.text(text);
      write('body', body)(writer);
    },
  };
}

function noString(key: string, value: unknown): unknown {
  return at(new ValueError(`expected a string, but found ${describeValue(value)}`), key);
}
