import type { ZeepReport } from './zeep.js';

export interface ServiceReport {
  readonly problems: string[];
  readonly zeep?: ZeepReport;
  /** What `serve` said of each endpoint that it cannot serve. */
  readonly refused?: readonly string[];
}
