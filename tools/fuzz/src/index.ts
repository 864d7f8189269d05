// The worker and the targets are loaded by their paths. The build finds them through this list.
export type { Job } from './worker.js';
export type { default as binaryXml } from './targets/binary-xml.js';
export type { default as connectionStrings } from './targets/connection-strings.js';
export type { default as framing } from './targets/framing.js';
export type { default as json } from './targets/json.js';
export type { default as mtom } from './targets/mtom.js';
export type { default as recordings } from './targets/recordings.js';
export type { default as xml } from './targets/xml.js';
