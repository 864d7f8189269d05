import { Fault } from '@samewire/core';
import { defaultLogger, logError, type Logger } from './logger.js';
import { ThrottledWarnings } from './throttled-warnings.js';
import { messageOf, stackOf } from './thrown-values.js';

/** Stands in for an error that was not meant for the caller. */
export class UnexpectedFault extends Fault {}

export interface ReporterSettings {
  readonly logger?: Logger | undefined;
  readonly includeErrorDetail?: boolean;
  readonly limits?: { readonly executionTimeoutMs?: number | undefined };
}

/** Words the fault for an unexpected error. `shown` is that error, if its detail is switched on. */
export type FaultWording = (shown: { message: string; stack: string } | undefined) => Fault;

const usualWording: FaultWording = (shown) =>
  new UnexpectedFault(`The server could not process the request.${shown ? ` ${shown.stack}` : ''}`);

/** Logs what goes wrong at one endpoint, and decides what its callers learn of it. */
export class EndpointReporter {
  /** The service's name, for the log and for metrics. */
  readonly name: string;
  readonly log: Logger;
  readonly executionTimeoutMs: number | undefined;
  readonly #showsDetail: boolean;
  readonly #wording: FaultWording;
  readonly #warnings: ThrottledWarnings;

  constructor(name: string, settings: ReporterSettings, unexpected = usualWording) {
    this.name = name;
    this.log = settings.logger ?? defaultLogger();
    this.executionTimeoutMs = settings.limits?.executionTimeoutMs;
    this.#showsDetail = settings.includeErrorDetail === true;
    this.#wording = unexpected;
    this.#warnings = new ThrottledWarnings(this.log);
  }

  /** For what callers can cause at will. */
  warn(message: string): void {
    this.#warnings.warn({ service: this.name }, message);
  }

  /** Warns of the first few things that one message loses. */
  dropListener(): (describe: () => string) => void {
    let left = 5;
    return (describe) => {
      if (left-- > 0) this.warn(`Dropped from a request: ${describe()}.`);
    };
  }

  /** A fault passes. Any other error is logged, and its detail withheld unless that is switched on. */
  faultFor(error: unknown, summary: string, log: Logger = this.log): Fault {
    const isFault = Fault.is(error);
    if (!isFault || error.cause !== undefined) {
      logError(log, error, summary, { service: this.name });
    }
    if (isFault) return error;
    const shown = this.#showsDetail && { message: messageOf(error), stack: stackOf(error) };
    return this.#wording(shown || undefined);
  }
}
