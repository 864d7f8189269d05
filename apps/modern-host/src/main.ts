import { fileURLToPath } from 'node:url';
import { runHost } from '@samewire/host';
import { logMessages, readStorageSettings } from '@samewire/services';
import { startModernHost } from './host.js';

const pageFolder = fileURLToPath(new URL('../contacts-web', import.meta.url));

await runHost({
  name: 'modern host',
  main: import.meta.url,
  port: { variable: 'MODERN_PORT', usual: 8081 },
  tcpPort: { variable: 'TCP_PORT', usual: 8082 },
  logMessages,
  start: (settings) =>
    startModernHost({ ...settings, ...readStorageSettings(process.env), pageFolder }),
});
