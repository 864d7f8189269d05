import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import * as asmx from '@samewire/asmx';
import * as channels from '@samewire/channels';
import * as client from '@samewire/client';
import * as cluster from '@samewire/cluster';
import * as codecs from '@samewire/codecs';
import * as core from '@samewire/core';
import * as http from '@samewire/http';
import * as migrate from '@samewire/migrate';
import * as rest from '@samewire/rest';
import * as runtime from '@samewire/runtime';
import * as security from '@samewire/security';
import * as soap from '@samewire/soap';
import * as sql from '@samewire/sql';
import * as transactions from '@samewire/transactions';
import * as wcf from '@samewire/wcf';
import * as wsdl from '@samewire/wsdl';
import { createJiti, type Jiti, type TransformOptions } from 'jiti';
import * as framework from '../framework.js';

/** The user's files get the copy that runs them, so they load even where none is installed. */
const virtualModules = Object.fromEntries([
  ['samewire', framework],
  ...Object.entries({
    asmx,
    channels,
    client,
    cluster,
    codecs,
    core,
    http,
    migrate,
    rest,
    runtime,
    security,
    soap,
    sql,
    transactions,
    wcf,
    wsdl,
  }).map(([name, module]) => [`samewire/${name}`, module]),
]);

let loader: Jiti | undefined;

/** The exports of a user's TypeScript or JavaScript module. */
export async function loadModule(file: string): Promise<Record<string, unknown>> {
  const path = resolve(file);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`${file} cannot be loaded: there is no such file.`);
  }
  try {
    return await (loader ??= createLoader()).import(path);
  } catch (cause) {
    throw new Error(`${file} cannot be loaded. ${explain(cause)}`, { cause });
  }
}

function createLoader(): Jiti {
  // The default cache may lie in a folder that other users can write code into.
  const settings = { fsCache: false, sourceMaps: true };
  const compiler = createJiti(process.cwd(), settings);
  const transform = (options: TransformOptions) => ({
    code: compiler.transform({ ...options, source: decoded(options) }),
  });
  return createJiti(process.cwd(), { ...settings, virtualModules, transform });
}

/** jiti reads every file as UTF-8, whereas Windows PowerShell and Visual Studio may not write it. */
function decoded({ source, filename }: TransformOptions): string {
  if (!filename || !/[\0\uFFFD]/.test(source)) return source;
  const bytes = readFileSync(filename);
  try {
    return wsdl.decodeDocument(bytes, filename);
  } catch (cause) {
    if (!(cause instanceof wsdl.ImportError)) throw cause;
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
  return [message.trim(), frame].filter(Boolean).join('\n');
}
