import type { XmlReader } from '@samewire/codecs';
import { OpenStream, type QName } from '@samewire/core';
import type { MessageVersion } from '../wcf/binding.js';
import type { IncomingMessage } from '../wcf/read-message.js';
import { SizeError, type StreamLimits } from './byte-input.js';

export interface StreamedReading {
  readonly version: MessageVersion;
  readonly limits: StreamLimits;
  /**
   * Is given a message whose headers alone can be read, perhaps more than once, and tells the
   * `streamPath` of its body. With none the message is buffered; with an empty one its body is
   * left unread, as suits one that will be refused.
   */
  pathOf(message: IncomingMessage): readonly QName[] | undefined;
}

/**
 * Reads from the root's start tag to that of the stream, and gives the open elements' names as they
 * were written. It gives none for a body that is anything else, such as a fault or an empty tag.
 */
export function enterStream(reader: XmlReader, path: readonly QName[]): string[] | undefined {
  const written = () => (reader.prefix ? `${reader.prefix}:${reader.name}` : reader.name);
  const open = [written()];
  const { namespace: soap } = reader;
  reader.nextContent();
  if (reader.name === 'Header') {
    reader.skip();
    reader.nextContent();
  }
  if (reader.isEmpty) return undefined;
  open.push(written());
  for (const { name } of path) {
    // The namespaces are for the body's reader to judge, by the endpoint's reading mode.
    const found = reader.nextContent() === 'start' && reader.name === name;
    if (!found || reader.isEmpty || reader.namespace === soap) return undefined;
    open.push(written());
  }
  return open;
}

/** The content within its limit. It ends only once `pieces` has checked the rest of the message. */
export function limitedContent(
  pieces: AsyncIterator<Uint8Array>,
  limits: StreamLimits,
): OpenStream {
  let size = 0;
  const pull = async () => {
    for (let step; !(step = await pieces.next()).done;) {
      if ((size += step.value.length) > limits.maxStreamBytes)
        throw new SizeError('maxStreamBytes', limits);
      if (step.value.length > 0) return step.value;
    }
    return undefined;
  };
  return new OpenStream(pull, () => {});
}
