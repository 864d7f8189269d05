import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';

export interface Browser {
  open(url: string): Promise<void>;
  /** Runs an expression in the page, and awaits it. */
  evaluate(expression: string): Promise<unknown>;
  /** Presses keys: `\t` is Tab, `\r` Enter and `\b` Backspace. */
  type(text: string): Promise<void>;
  screenshot(): Promise<Buffer>;
  close(): Promise<void>;
}

interface Reply {
  readonly targetId?: string;
  readonly sessionId?: string;
  readonly data?: string;
  readonly result?: { value?: unknown; description?: string };
  readonly exceptionDetails?: object;
}

const flags = (
  '--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking ' +
  '--disable-component-update --disable-sync --remote-debugging-pipe --window-size=1100,1200'
).split(' ');

/** One tab of the `chromium` on the PATH, driven through its DevTools pipe. */
export async function startBrowser(): Promise<Browser> {
  const profile = await mkdtemp(join(tmpdir(), 'samewire-chromium-'));
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const child = spawn('chromium', [...flags, ...asRoot, `--user-data-dir=${profile}`], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  await once(child, 'spawn');

  // Replies are awaited by their id, and events by their name.
  const waiting = new Map<number | string, (message: { result: Reply; error?: Error }) => void>();
  const next = (key: number | string) =>
    new Promise<Reply>((resolve, reject) =>
      waiting.set(key, ({ result, error }) =>
        error ? reject(new Error(error.message)) : resolve(result),
      ),
    );
  let rest = '';
  (child.stdio[4] as Readable).setEncoding('utf8').on('data', (chunk: string) => {
    const texts = (rest + chunk).split('\0');
    rest = texts.pop()!;
    for (const message of texts.map((text) => JSON.parse(text))) {
      waiting.get(message.id ?? message.method)?.(message);
    }
  });
  let id = 0;
  const call = (method: string, params: object = {}, sessionId?: string) => {
    const command = JSON.stringify({ id: ++id, method, params, sessionId });
    (child.stdio[3] as Writable).write(`${command}\0`);
    return next(id);
  };

  const { targetId } = await call('Target.createTarget', { url: 'about:blank' });
  const { sessionId: tab } = await call('Target.attachToTarget', { targetId, flatten: true });
  await call('Page.enable', {}, tab);
  return {
    async open(url) {
      await Promise.all([next('Page.loadEventFired'), call('Page.navigate', { url }, tab)]);
    },
    async evaluate(expression) {
      const options = { expression, awaitPromise: true, returnByValue: true };
      const { result, exceptionDetails } = await call('Runtime.evaluate', options, tab);
      if (exceptionDetails) throw new Error(result?.description);
      return result?.value;
    },
    async type(keys) {
      for (const text of keys) {
        const windowsVirtualKeyCode = text < ' ' ? text.charCodeAt(0) : 0;
        const key = { '\t': 'Tab', '\r': 'Enter', '\b': 'Backspace' }[text] ?? text;
        for (const type of ['keyDown', 'keyUp']) {
          await call('Input.dispatchKeyEvent', { type, key, text, windowsVirtualKeyCode }, tab);
        }
      }
    },
    async screenshot() {
      return Buffer.from((await call('Page.captureScreenshot', {}, tab)).data!, 'base64');
    },
    async close() {
      void call('Browser.close');
      await once(child, 'exit');
      await rm(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
