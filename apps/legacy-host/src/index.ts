export { startLegacyHost } from './host.js';
