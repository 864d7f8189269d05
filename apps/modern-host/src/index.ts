export { startModernHost } from './host.js';
