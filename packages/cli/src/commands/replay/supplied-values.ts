import { readFileSync } from 'node:fs';
import type { ReplayOptions } from '@samewire/migrate';
import { z } from 'zod';
import { pairs } from '../arguments.js';
import { secretIn } from '../secrets.js';

interface Flags {
  readonly fill?: string[];
  readonly user?: string[];
  readonly secrets?: string;
}

const values = z.record(z.string(), z.string()).optional();
const schema = z.strictObject({ users: values, fill: values });

/** The file's values, with the flags over them. */
export function suppliedValues(flags: Flags): Pick<ReplayOptions, 'fill' | 'users'> {
  const { fill, users } = flags.secrets === undefined ? schema.parse({}) : read(flags.secrets);
  return {
    fill: { ...fill, ...Object.fromEntries(pairs(flags.fill, '=', '--fill takes name=value.')) },
    users: {
      ...users,
      ...Object.fromEntries(pairs(flags.user, '=', '--user takes name=password.')),
    },
  };
}

function read(file: string): z.output<typeof schema> {
  let text;
  try {
    text = secretIn(readFileSync(file));
  } catch (cause) {
    throw new Error(`Cannot read ${file}: ${(cause as Error).message}`, { cause });
  }
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    // The parser's message would quote the file.
    throw new Error(
      `${file} must be JSON such as { "users": { "ann": "…" }, "fill": { "3f9a…": "…" } }.`,
    );
  }
}
