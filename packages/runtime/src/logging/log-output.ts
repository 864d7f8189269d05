import { writeSync } from 'node:fs';

const busyPauseMs = 10;

/** What has become of the default logger's lines. */
export const logHealth = { lostLines: 0, failing: false };

let lostAtLastNotice = 0;

/** Writes a line to standard error. One that cannot be written is lost and counted, and never throws. */
export function writeLogLine(line: string, notice: (message: string) => string): void {
  try {
    if (logHealth.failing) {
      const lost = logHealth.lostLines - lostAtLastNotice;
      // The last line before the failure may have been cut short.
      writeAll(
        2,
        `\n${notice(`${lost} lines are missing from this log, which could not be written.`)}`,
      );
      lostAtLastNotice = logHealth.lostLines;
      logHealth.failing = false;
    }
    writeAll(2, line);
  } catch (error) {
    logHealth.lostLines++;
    if (!logHealth.failing) tellElsewhere(error as Error);
    logHealth.failing = true;
  }
}

function writeAll(descriptor: number, text: string): void {
  for (let rest = Buffer.from(text); rest.length > 0;) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      if (!/^(EAGAIN|EBUSY)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
      // A pipe's reader is behind.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, busyPauseMs);
    }
  }
}

function tellElsewhere({ message }: Error): void {
  try {
    writeSync(1, `Samewire is losing log lines, since standard error fails: ${message}\n`);
  } catch {
    // Readiness and the metrics still say so.
  }
}
