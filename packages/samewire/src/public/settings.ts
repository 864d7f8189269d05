export { fromEnvironment, loadEnvFile, setting, type Setting } from '../settings.js';
