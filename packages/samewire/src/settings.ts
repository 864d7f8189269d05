import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';

/** Reads one setting from the environment. It throws if the value is missing or wrong. */
export type Setting<Value> = () => Value;

function settingOf<Value>(expected: string, parse: (text: string) => Value | undefined) {
  return (variable: string, fallback?: Value): Setting<Value> =>
    () => {
      const text = process.env[variable];
      const value = text === undefined ? fallback : parse(text);
      if (value !== undefined) return value;
      // The value may be a secret, so no message quotes it.
      throw new Error(
        text === undefined
          ? `Set ${variable} in the environment or in .env.`
          : `${variable} must be ${expected}.`,
      );
    };
}

const truths = new Map([
  ['true', true],
  ['false', false],
]);

/**
 * The kinds of setting: `text`, `number` and `boolean`. Each takes the name of an environment
 * variable, and optionally the value to use while that is not set.
 */
export const setting = {
  text: settingOf('text', (text) => text),
  number: settingOf('a number, such as 20 or 1.5', (text) =>
    /^\s*[+-]?\d+(\.\d+)?\s*$/.test(text) ? Number(text) : undefined,
  ),
  boolean: settingOf('true or false', (text) => truths.get(text.trim().toLowerCase())),
};

/**
 * Typed settings, in place of `ConfigurationManager`. Each is read when it is used, so one that is
 * missing fails only the calls that need it.
 *
 * @example
 * ```ts
 * const appSettings = fromEnvironment({ PageSize: setting.number('PAGE_SIZE', 20) });
 * const size: number = appSettings.PageSize;
 * ```
 */
export function fromEnvironment<Values extends object>(settings: {
  readonly [Name in keyof Values]: Setting<Values[Name]>;
}): Readonly<Values> {
  // They are not enumerable, so that logging the object shows no secret.
  const getters = Object.entries<Setting<unknown>>(settings).map(([name, get]) => [name, { get }]);
  return Object.defineProperties({}, Object.fromEntries(getters)) as Values;
}

/** Sets the variables of a `.env` file, if it exists. Those that are already set stay as they are. */
export function loadEnvFile(file: string | URL): void {
  if (!existsSync(file)) return;
  const bytes = readFileSync(file);
  // Windows PowerShell writes UTF-16.
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  for (const [name, value] of Object.entries(parseEnv(new TextDecoder(encoding).decode(bytes)))) {
    process.env[name] ??= value;
  }
}
