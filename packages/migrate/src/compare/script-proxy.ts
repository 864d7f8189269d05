import { z } from 'zod';

/** What a page can use of a script proxy. */
export interface ProxyOutline {
  readonly class: string | undefined;
  readonly path: string | undefined;
  /** Such as `POST (x, y)`, by name. */
  readonly methods: Record<string, string>;
  /** Each class's `__type`, and each enum's members. */
  readonly types: Record<string, string>;
}

export const isScriptProxy = (path: string) =>
  /\.(?:asmx|svc)\/(?:\w+\/)?js(?:debug)?$/i.test(path);

const name = z.array(z.string());
const ownSchema = z.object({
  name,
  path: z.string(),
  methods: z.array(
    z.object({ name: z.string(), useGet: z.boolean(), parameters: z.array(z.string()) }),
  ),
  records: z.array(z.object({ name, id: z.string() })),
  enums: z.array(z.object({ name, members: z.array(z.tuple([z.string(), z.number()])) })),
});

const call = (useGet: boolean, parameters: readonly string[]) =>
  `${useGet ? 'GET' : 'POST'} (${parameters.join(', ')})`;
const withoutOrigin = (path: string | undefined) => path?.replace(/^https?:\/\/[^/]*/i, '');

/** Reads ASP.NET's script or Samewire's, which differ in all their text. It runs neither. */
export function proxyOutline(script: string): ProxyOutline | undefined {
  const start = script.lastIndexOf('\n})(this, {');
  return start < 0
    ? ofAspNet(script)
    : ofSamewire(script.slice(start + 10, script.lastIndexOf(')')));
}

function ofSamewire(json: string): ProxyOutline | undefined {
  try {
    const { name, path, methods, records, enums } = ownSchema.parse(JSON.parse(json));
    return {
      class: name.join('.'),
      path: withoutOrigin(path),
      methods: Object.fromEntries(
        methods.map((each) => [each.name, call(each.useGet, each.parameters)]),
      ),
      types: Object.fromEntries([
        ...records.map((each) => [each.name.join('.'), each.id]),
        ...enums.map((each) => [
          each.name.join('.'),
          each.members.map((member) => member.join(':')).join(),
        ]),
      ]),
    };
  } catch {
    return undefined;
  }
}

function ofAspNet(script: string): ProxyOutline | undefined {
  const [, owner] = /registerClass\('([^']+)',\s*Sys\.Net\.WebServiceProxy\)/.exec(script) ?? [];
  if (owner === undefined) return undefined;
  const all = (pattern: RegExp) => [...script.matchAll(pattern)];
  const methods = all(/_invoke\([^,;]*,\s*'([^']+)',\s*(true|false),\s*\{([^{}]*)\}/g).map(
    ([, method, useGet, given]) => [
      method,
      call(
        useGet === 'true',
        given!.split(',').flatMap((each) => each.split(':')[0]!.trim() || []),
      ),
    ],
  );
  const records = all(/^(?:var )?([^\s=]+)\s*=\s*gtc\("([^"]*)"\)/gm).map(([, type, id]) => [
    type,
    id!.replaceAll('\\/', '/'),
  ]);
  const enums = all(/^(\S+)\.prototype\s*=\s*\{([^{}()]*)\}/gm)
    .filter(([, type]) => type !== owner)
    .map(([, type, members]) => [type, members!.replace(/\s/g, '')]);
  return {
    class: owner,
    path: withoutOrigin(/\.set_path\("([^"]*)"\)/.exec(script)?.[1]),
    methods: Object.fromEntries(methods),
    // Mono alone declares a class for `object`.
    types: Object.fromEntries([...records, ...enums].filter(([type]) => type !== 'System.Object')),
  };
}
