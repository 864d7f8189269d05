import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { startBrowser } from '../help-page-browser.js';

/** The running program of `tools/interop/live-contacts`. */
export function wcfSubscriber(child: ChildProcessWithoutNullStreams) {
  const lines = createInterface({ input: child.stdout });
  let errors = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (errors += text));
  const ended = once(child, 'close');
  let names: string[] = [];
  lines.on('line', (line) => (names = JSON.parse(line) as string[]));
  return {
    add: (name: string) => void child.stdin.write(`${name}\n`),
    /** Resolves with all the names, sorted, once this is one of them. */
    async namesWith(name: string) {
      while (!names.includes(name)) {
        const failed = ended.then(() => Promise.reject(new Error(`The client ended. ${errors}`)));
        await Promise.race([once(lines, 'line'), failed]);
      }
      return names.toSorted();
    },
    async close() {
      child.stdin.end();
      await ended;
    },
  };
}

/** The contacts page in a Chromium of its own. */
export async function contactsWindow(url: string) {
  const browser = await startBrowser();
  await browser.open(url);
  /** Resolves with the expression's value once that is truthy. */
  const until = (expression: string) =>
    browser.evaluate(`new Promise((resolve) => {
      const check = () => {
        const value = ${expression};
        if (value) observer.disconnect(), resolve(value);
      };
      const observer = new MutationObserver(check);
      observer.observe(document, { subtree: true, childList: true, attributes: true });
      check();
    })`);
  const element = (selector: string) => `document.querySelector(${JSON.stringify(selector)})`;
  const names = `[...document.querySelectorAll('#contacts .name')].map((each) => each.textContent)`;
  return {
    ...browser,
    until,
    /** Resolves once such an element is there. */
    has: (selector: string) => until(`!!${element(selector)}`),
    read: (selector: string, property = 'textContent') =>
      browser.evaluate(`${element(selector)}.${property}`),
    click: (selector: string) => browser.evaluate(`${element(selector)}.click()`),
    namesWith: (name: string) =>
      until(`${names}.includes(${JSON.stringify(name)}) && ${names}.sort()`) as Promise<string[]>,
  };
}
