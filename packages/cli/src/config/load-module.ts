import { readFileSync, statSync } from 'node:fs';
import { basename, extname, parse, resolve } from 'node:path';
import { isPromise } from 'node:util/types';
import type { Contract } from '@samewire/core';
import { decodeDocument, ImportError } from '@samewire/wsdl';
import { createJiti, type Jiti, type TransformOptions } from 'jiti';
import { ownModules } from './own-modules.js';

let loader: Jiti | undefined;

/**
 * jiti resolves a promise with a module's exports, and looks in the default export for what they
 * lack. A handler named `then` would be called as a promise's, so each module ends by hiding it.
 */
const hideThen = `
if (typeof module.exports?.then === 'function' && !(module.exports instanceof Promise)) {
  module.exports = { default: module.exports, ...module.exports, __esModule: true, then: undefined };
} else if (typeof module.exports?.default?.then === 'function') {
  Object.defineProperty(module.exports, 'then', { value: undefined });
}`;

export interface UserModule {
  readonly exports: Record<string, unknown>;
  /** For a CommonJS module, or one with named exports alone, this is the module itself. */
  readonly defaultExport: unknown;
}

/** A user's TypeScript or JavaScript module. */
export async function loadModule(file: string, fresh?: Loader): Promise<UserModule> {
  const path = resolve(file);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`${file} cannot be loaded: there is no such file.`);
  }
  try {
    const exports = (await importFile(
      fresh ?? (loader ??= createLoader()),
      path,
    )) as UserModule['exports'];
    const usual = exports.default;
    return { exports, defaultExport: isPromise(usual) ? await usual : usual };
  } catch (cause) {
    throw new Error(`${file} cannot be loaded. ${explain(cause)}`, { cause });
  }
}

function importFile(jiti: Jiti, path: string): unknown {
  // jiti leaves JavaScript to Node, and `hideThen` is then not added.
  const source = extname(path).endsWith('js') ? readFileSync(path, 'utf8') : '';
  if (!/(?<!\.)\bthen\b['"]?\s*[:(,}=]|exports\.then\b/.test(source)) return jiti.import(path);
  return jiti.evalModule(source, { filename: path, async: true, forceTranspile: true });
}

export type Loader = Jiti;

/** The user's files that `freshLoader` has compiled. */
const reloadable = new Map<string, { readonly source: string; readonly code: string }>();

/**
 * A loader that runs the user's files anew, each once, and shows `compiled` their code. With `saved`,
 * only those files and the ones that import them run again, so a module with a database keeps it.
 */
export function freshLoader(
  compiled: (path: string, code: string) => void,
  saved: Iterable<string> = reloadable.keys(),
): Loader {
  const jiti = createLoader(compiled);
  const stale = new Set(saved);
  // The loop also visits the files that it adds.
  for (const path of stale) {
    delete jiti.cache[path];
    const { name, dir } = parse(path);
    const stem = name === 'index' ? '' : `/${name}`;
    for (const [other, { code }] of reloadable) {
      const specifiers = code.match(/(?<=jitiImport\(["']|require\(["'])[^"']+/g) ?? [];
      const names = (each: string) =>
        stem
          ? each.includes(stem)
          : each.includes(basename(dir)) || each.includes('index') || /\.\/?$/.test(each);
      if (specifiers.some(names)) stale.add(other);
    }
  }
  return jiti;
}

function createLoader(compiled?: (path: string, code: string) => void): Jiti {
  // The default cache may lie in a folder that other users can write code into.
  const settings = { fsCache: false, sourceMaps: true };
  const compiler = createJiti(process.cwd(), settings);
  const transform = (options: TransformOptions) => {
    const source = decoded(options);
    const compile = () => compiler.transform({ ...options, source }) + hideThen;
    if (!compiled || !options.filename) return { code: compile() };
    const path = resolve(options.filename);
    // Told first, so that a file with a syntax error is watched too.
    compiled(path, '');
    const known = reloadable.get(path);
    const code = known?.source === source ? known.code : compile();
    reloadable.set(path, { source, code });
    compiled(path, code);
    return { code };
  };
  return createJiti(process.cwd(), { ...settings, virtualModules: ownModules, transform });
}

/** jiti reads every file as UTF-8, whereas Windows PowerShell and Visual Studio may not write it. */
function decoded({ source, filename }: TransformOptions): string {
  if (!filename || !/[\0\uFFFD]/.test(source)) return source;
  const bytes = readFileSync(filename);
  try {
    return decodeDocument(bytes, filename);
  } catch (cause) {
    if (!(cause instanceof ImportError)) throw cause;
    const place = `${filename}:${cause.line}`;
    throw new Error(`${place}: this line is not valid UTF-8. Save the file as UTF-8.`, { cause });
  }
}

/** The message, and the place in the user's code if the message lacks it. */
function explain(error: unknown): string {
  const { message = String(error), stack = '' } = Object(error) as Partial<Error>;
  const frame = stack
    .split('\n')
    .find((line) => /^\s+at .*[\\/]/.test(line) && !/node_modules|node:|[\\/]dist[\\/]/.test(line));
  const missing = /^Cannot find (?:module|package) '((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/[^']*)?'/.exec(
    message,
  );
  const advice =
    missing &&
    missing[1] !== 'samewire' &&
    `If ${missing[1]} is a package, install it. The path of a file begins with "./".`;
  return [message.trim(), frame, advice].filter(Boolean).join('\n');
}

/** Tells a contract from whatever else a user's module exports. */
export function isContract(value: unknown): value is Contract {
  return Reflect.get(Object(value), 'kind') === 'contract';
}
