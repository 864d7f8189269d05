import { MessageHold, reserveRoom } from '@samewire/runtime';
import { FramingFault } from './framing/framing-fault.js';
import type { ChannelLimits } from './message-channel.js';

/** Waits until the process has room for a large message. Meanwhile its sender is held back. */
export async function roomFor(bytes: number, limits: ChannelLimits): Promise<MessageHold> {
  const { maxBufferedBytes, receiveTimeoutMs } = limits;
  if (maxBufferedBytes === undefined) return new MessageHold();
  const hold = await reserveRoom(bytes, { maxBufferedBytes, receiveTimeoutMs });
  if (hold) return hold;
  throw new FramingFault('ServerTooBusy', 'The server holds too many large messages (maxBufferedBytes).');
}

/** What to reserve for a message that does not give its size. It may still grow beyond that. */
export function likelyBytes({ maxMessageBytes, maxBufferedBytes = Infinity }: ChannelLimits): number {
  return Math.min(maxMessageBytes, maxBufferedBytes / 4);
}
