// What `samewire/cli` gives.
export type { SmokeCheck, SmokeOptions } from './options.js';
export { type Smoke, smokeChecks } from './smoke-checks.js';
