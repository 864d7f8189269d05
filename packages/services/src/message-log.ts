import type { MessageLogSettings } from '@samewire/host';

/** Loaded only when asked for, so that a host with no message log starts no slower. */
export async function logMessages(settings: MessageLogSettings) {
  return (await import('@samewire/migrate')).logMessages(settings);
}
