import { z } from 'zod';

export type Env = Readonly<Record<string, string | undefined>>;

export const hostSchema = z
  .union([z.ipv4(), z.ipv6(), z.hostname()], 'an IP address or a host name, such as 0.0.0.0')
  .default('127.0.0.1');

export const portSchema = z
  .string()
  .refine((text) => /^\d+$/.test(text) && Number(text) <= 65535, 'a port from 0 to 65535')
  .transform(Number);

/** Reads variables, and gathers what is wrong with them. A schema's message says what is wanted. */
export function variableReader(env: Env, problems: string[]) {
  return <Value>(name: string, schema: z.ZodType<Value>): Value => {
    // An empty variable counts as unset, and `set X=1 && …` on Windows leaves a space at the end.
    const { data, error } = schema.safeParse(env[name]?.trim() || undefined);
    const wanted = error?.issues[0]?.message;
    if (wanted) problems.push(`${name} is ${JSON.stringify(env[name])}; set it to ${wanted}.`);
    return data!;
  };
}
