import {
  at,
  describeValue,
  expectRecord,
  type Headers,
  type MessageCodec,
  readElement,
  type ReadState,
  ValueError,
  writeNode,
  type XmlWriter,
} from '@samewire/codecs';
import type { RawMessage, XmlElement } from '@samewire/core';
import type { IncomingMessage, Reading } from './read-message.js';
import type { OutgoingMessage } from './write-message.js';

function readElements({ reader }: ReadState): XmlElement[] {
  const elements: XmlElement[] = [];
  for (let token; (token = reader.nextContent()) !== 'end';) {
    if (token === 'start') elements.push(readElement(reader));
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
): Required<RawMessage> {
  return {
    action: message.addressing.action ?? '',
    headers: headers?.unknown ?? [],
    body: message.readBody(readElements, reading),
  };
}

/** `usual` is the operation's action, which a message with none of its own takes. */
export function rawContent(
  value: unknown,
  usual: string,
): Pick<OutgoingMessage, 'action' | 'headers' | 'body'> {
  const { action = '', headers = [], body } = expectRecord(value, 'a raw message');
  if (typeof action !== 'string') {
    throw at(new ValueError(`expected a string, but found ${describeValue(action)}`), 'action');
  }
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
    body: write('body', body),
  };
}
