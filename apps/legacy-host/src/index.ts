export { startLegacyHost, type LegacyHost } from './host.js';
export { readSettings, type Settings } from './settings.js';
