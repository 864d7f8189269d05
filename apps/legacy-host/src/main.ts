import { runHost } from '@samewire/host';
import { logMessages, readStorageSettings } from '@samewire/services';
import { startLegacyHost } from './host.js';

await runHost({
  name: 'legacy host',
  main: import.meta.url,
  port: { variable: 'LEGACY_PORT', usual: 8080 },
  logMessages,
  start: (settings) => startLegacyHost({ ...settings, ...readStorageSettings(process.env) }),
});
