import { runHost } from '@samewire/http';
import { startModernHost } from './host.js';

await runHost({
  name: 'modern host',
  port: { variable: 'MODERN_PORT', usual: 8081 },
  start: startModernHost,
});
