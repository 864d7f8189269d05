import { z } from 'zod';

export interface Settings {
  readonly host: string;
  readonly port: number;
}

const schema = z.object({
  HOST: z
    .union([z.ipv4(), z.ipv6(), z.hostname()], 'an IP address or a host name, such as 0.0.0.0')
    .default('127.0.0.1'),
  LEGACY_PORT: z
    .string()
    .refine((text) => /^\d+$/.test(text) && Number(text) <= 65535, 'a port from 0 to 65535')
    .transform(Number)
    .default(8080),
});

export function readSettings(env: Readonly<Record<string, string | undefined>>): Settings {
  // An empty variable counts as unset, and `set X=1 && …` on Windows leaves a space at the end.
  const given = Object.keys(schema.shape).map((name) => [name, env[name]?.trim() || undefined]);
  const parsed = schema.safeParse(Object.fromEntries(given));
  if (parsed.success) return { host: parsed.data.HOST, port: parsed.data.LEGACY_PORT };
  const problems = parsed.error.issues.map(({ path, message }) => {
    const name = String(path[0]);
    return `${name} is ${JSON.stringify(env[name])}; set it to ${message}.`;
  });
  throw new Error(problems.join('\n'));
}
