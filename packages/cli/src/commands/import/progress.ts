import type { Terminal } from '../../terminal.js';

/** Shows the latest step at most every `intervalMs`, so that a quick import shows none. */
export function progressOn(terminal: Pick<Terminal, 'warn'>, intervalMs = 3000) {
  let shownAt = Date.now();
  let latest: string | undefined;
  const show = () => {
    if (latest === undefined || Date.now() - shownAt < intervalMs) return;
    terminal.warn(`${latest}…`);
    [latest, shownAt] = [undefined, Date.now()];
  };
  // A step that never yields keeps the timer from running, so each step checks too.
  const timer = setInterval(show, 250).unref();
  return {
    step(text: string) {
      latest = text;
      show();
    },
    stop: () => clearInterval(timer),
  };
}
