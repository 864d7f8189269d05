import type { Endpoint } from '@samewire/http';
import type { Logger } from '@samewire/runtime';
import type { Recorder } from '../recording/recorder.js';
import type { Shadows } from '../shadow/shadows.js';
import type { LiveCounters } from '../status/live-counters.js';
import type { SideChooser } from './choose-side.js';
import type { OldServer } from './old-server.js';
import type { Plan } from './plan.js';

/** What the requests of one migration share. */
export interface MigrationState {
  readonly plan: Plan;
  readonly chooser: SideChooser;
  readonly old: OldServer | undefined;
  readonly recorder: Recorder | undefined;
  readonly shadows: Shadows | undefined;
  readonly maxBodyBytes: number;
  readonly counts: Record<'old' | 'new' | 'failed', number>;
  readonly counters: LiveCounters;
  /** Endpoints whose open operations have been pointed out. */
  readonly warnedOpen: Set<Endpoint>;
  readonly log: Logger;
  /** For what callers can cause at will. */
  warn(message: string): void;
}
