import { MessageHold, reserveRoom, smallMessageBytes } from '@samewire/runtime';
import { FramingFault } from './framing/framing-fault.js';
import { readWhole } from './framing/unsized-message.js';
import type { ChannelLimits } from './message-channel.js';

/** Waits until the process has room for a large message. Meanwhile its sender is held back. */
export async function roomFor(bytes: number, limits: ChannelLimits): Promise<MessageHold> {
  const { maxBufferedBytes, receiveTimeoutMs } = limits;
  if (maxBufferedBytes === undefined) return new MessageHold();
  const hold = await reserveRoom(bytes, { maxBufferedBytes, receiveTimeoutMs });
  if (hold) return hold;
  throw new FramingFault(
    'ServerTooBusy',
    'The server holds too many large messages (maxBufferedBytes).',
  );
}

/** What to reserve for a message that does not give its size. It may still grow beyond that. */
export function likelyBytes({
  maxMessageBytes,
  maxBufferedBytes = Infinity,
}: ChannelLimits): number {
  return Math.min(maxMessageBytes, maxBufferedBytes / 4);
}

/** Gathers an unsized message. Once it proves large it waits for room, which it keeps until released. */
export async function readWithRoom(body: AsyncIterable<Uint8Array>, limits: ChannelLimits) {
  let hold: MessageHold | undefined;
  async function* chunks() {
    let size = 0;
    for await (const chunk of body) {
      if ((size += chunk.length) > smallMessageBytes)
        hold ??= await roomFor(likelyBytes(limits), limits);
      yield chunk;
    }
  }
  const release = () => hold?.release();
  try {
    const bytes = await readWhole(chunks(), limits.maxMessageBytes);
    hold?.resize(bytes.length);
    return { bytes, release };
  } catch (error) {
    release();
    throw error;
  }
}
