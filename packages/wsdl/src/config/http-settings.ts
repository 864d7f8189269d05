import { dirname } from 'node:path';
import type { DocumentElement } from '../documents/document-element.js';
import { defined } from '../import/defined.js';
import type { PlannedEndpoint, PlannedHttp } from './planned.js';
import { nearest, peek, select, Settings } from './settings.js';
import { filesAt, readXmlText } from './site/files.js';

type Levels = readonly DocumentElement[];

/** Adds what IIS and ASP.NET did around every kind of service: headers, compression and sessions. */
export function withHttpSettings(
  endpoint: PlannedEndpoint,
  levels: Levels,
  settings: Settings,
): PlannedEndpoint {
  // Only the first share of a `.svc` has a name, and the settings of the whole.
  if (endpoint.kind === 'wcf' && endpoint.name === undefined) return endpoint;
  const flag = (path: string, name: string) =>
    settings.flag(nearest(select(levels, path), name), name);
  const isCompatible =
    endpoint.kind !== 'asmx' &&
    flag('system.serviceModel/serviceHostingEnvironment', 'aspNetCompatibilityEnabled');
  return {
    ...endpoint,
    ...defined({
      sessions: isCompatible ? sessionSettings(levels, settings) : undefined,
      customHeaders: customHeaders(levels, settings),
      gzip: flag('system.webServer/urlCompression', 'doDynamicCompression') || undefined,
    }),
  };
}

/** These belong to IIS itself, or to how an answer is framed. */
const notOurs =
  /^(x-powered-by|server|content-(length|type|encoding)|transfer-encoding|connection)$/i;

function customHeaders(levels: Levels, settings: Settings): Record<string, string> | undefined {
  const protocols = select(levels, 'system.webServer/httpProtocol');
  const lists = select(protocols, 'customHeaders');
  const headers = new Map<string, [name: string, value: string]>();
  for (const each of [...protocols, ...lists]) settings.take(each);
  for (const change of lists.flatMap(({ children }) => children)) {
    const name = settings.text(change, 'name') ?? '';
    // A long policy is often written over several lines.
    const value = settings.text(change, 'value')?.replace(/\s+/g, ' ');
    if (change.name === 'clear') headers.clear();
    else if (change.name === 'remove') headers.delete(name.toLowerCase());
    else if (notOurs.test(name)) settings.leave(change, undefined, 'This header is not sent.');
    else if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || !/^[ -~]+$/.test(value ?? '')) {
      settings.leave(change, undefined, 'A header needs a name and a value in ASCII.');
    } else headers.set(name.toLowerCase(), [name, value!]);
  }
  return headers.size > 0 ? Object.fromEntries(headers.values()) : undefined;
}

export function sessionSettings(levels: Levels, settings: Settings): PlannedHttp['sessions'] {
  const states = select(levels, 'system.web/sessionState');
  const state = nearest(states, 'mode');
  const mode = settings.word(state, 'mode', [
    'Off',
    'InProc',
    'StateServer',
    'SQLServer',
    'Custom',
  ]);
  if (mode === 'Off') return undefined;
  if (mode && mode !== 'InProc') {
    settings.leave(state, 'mode', 'Sessions are in memory until you give sessions.store.');
  }
  const cookie = nearest(states, 'cookieName');
  const isUsable = /^[\w.-]+$/.test(peek(cookie, 'cookieName') ?? '');
  if (!isUsable) {
    settings.leave(cookie, 'cookieName', 'A name may have only letters, digits, ".", "-" and "_".');
  }
  return defined({
    operations: 'all' as const,
    idleMinutes: settings.count(nearest(states, 'timeout'), 'timeout'),
    cookieName: isUsable ? settings.text(cookie, 'cookieName') : undefined,
  });
}

/** Silverlight's and Flash's policy files, if they lie beside the site's config. */
export function policyFilesBeside(config: string): Record<string, string> | undefined {
  const found = ['clientaccesspolicy.xml', 'crossdomain.xml'].flatMap((name) => {
    const text = filesAt(dirname(config), name).map(readXmlText)[0];
    return text && /^\s*</.test(text) ? [[name, text] as const] : [];
  });
  return found.length > 0 ? Object.fromEntries(found) : undefined;
}
