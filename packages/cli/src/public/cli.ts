export type { SmokeCheck, SmokeOptions } from '../smoke/options.js';
export { type Smoke, smokeChecks } from '../smoke/smoke-checks.js';
