import type { HealthOptions, MetricsOptions } from '@samewire/host';
import type { LogLevel } from '@samewire/runtime';
import type { MessageLogOptions } from '@samewire/migrate';

/** The part of a config that says how its server is watched. */
export interface MonitorConfig {
  /** By default what `LOG_LEVEL` says, else `info`. */
  readonly logLevel?: LogLevel;
  /** The paths of the probes, and what readiness checks. */
  readonly health?: HealthOptions | false;
  readonly metrics?: MetricsOptions;
  readonly messageLog?: MessageLogOptions;
}
