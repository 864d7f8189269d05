import { isNear } from '@samewire/http';
import type { Env } from './variables.js';

/** Those that every server reads. */
export const serverVariables = [
  'LOG_LEVEL',
  'WORKERS',
  'GRACE_SECONDS',
  'STOP_DELAY_SECONDS',
  'REDIS_URL',
  'REDIS_PREFIX',
];

/** Every variable that a host reads, but for those whose names are too short to tell a typo by. */
const knownVariables = [
  'LEGACY_PORT',
  'MODERN_PORT',
  'TCP_PORT',
  'DATABASE',
  'CONTACTS_FILE',
  'CHANGE_FEED',
  'TLS_CERT',
  'TLS_KEY',
  'TLS_PFX',
  'TLS_PASSPHRASE',
  'TLS_CLIENT_CERTIFICATES',
  'METRICS_PORT',
  'METRICS_HOST',
  'MESSAGE_LOG',
  'MESSAGE_LOG_LEVEL',
  'MESSAGE_LOG_MALFORMED',
  'MESSAGE_LOG_MAX_MESSAGES',
  'MESSAGE_LOG_MAX_BODY_BYTES',
  'MESSAGE_LOG_REDACT',
  'TRUST_PROXY',
  'DEMO_PASSWORD',
  ...serverVariables,
];

/** Names of other programs that lie one letter from one of ours. */
const others = new Set(['DATABASES', 'TLS_PORT', 'SCP_PORT', 'MCP_PORT', 'GCP_PORT', 'WORKER']);

/**
 * Problems for variables that are nearly ours, while ours is not set. An environment holds much
 * that is meant for others, so an unknown name alone is no error.
 */
export function misspelledVariables(env: Env, known: readonly string[] = knownVariables): string[] {
  return Object.keys(env).flatMap((name) => {
    if (!env[name]?.trim() || knownVariables.includes(name) || others.has(name)) return [];
    const given = name.toUpperCase().replaceAll('-', '_');
    // On Windows, a name in another case is the same variable, and so counts as set.
    const meant = known.find((each) => env[each] === undefined && isNear(given, each));
    if (meant) return `${name} is set, but is no setting. Name it ${meant}, or set that too.`;
    // Nothing else begins so, and a lost MESSAGE_LOG_REDACT would put secrets in a file.
    const isOurs = known.includes('MESSAGE_LOG') && given.startsWith('MESSAGE_LOG_');
    const family = known.filter((each) => each.startsWith('MESSAGE_LOG_')).join(', ');
    return isOurs ? `${name} is set, but is no setting. There are ${family}.` : [];
  });
}
