import type { DocumentElement } from '../documents/document-element.js';
import { defined } from '../import/defined.js';
import { sessionSettings } from './http-settings.js';
import { asmxLimits } from './limits.js';
import type { PlannedAsmx } from './planned.js';
import { nearest, peek, select, type Settings } from './settings.js';

type Levels = readonly DocumentElement[];

/** Lays `system.web` over what the WSDL gave. */
export function withAsmxSettings(
  endpoint: PlannedAsmx,
  levels: Levels,
  settings: Settings,
): PlannedAsmx {
  const errors = nearest(select(levels, 'system.web/customErrors'), 'mode');
  const mode = settings.word(errors, 'mode', ['On', 'Off', 'RemoteOnly']);
  if (mode === 'RemoteOnly') {
    settings.leave(errors, 'mode', 'Faults have no detail, for local callers either.');
  }
  return defined({
    ...endpoint,
    protocols: protocols(endpoint.protocols, levels, settings),
    sessions: sessionSettings(levels, settings),
    includeErrorDetail: mode === 'Off' || undefined,
    limits: asmxLimits(levels, settings),
  });
}

const protocolNames = [
  'HttpSoap',
  'HttpSoap12',
  'AnyHttpSoap',
  'HttpGet',
  'HttpPost',
  'HttpPostLocalhost',
  'Documentation',
] as const;

/** The WSDL shows what the machine and parent folders allowed, so the changes start from it. */
function protocols(described: PlannedAsmx['protocols'], levels: Levels, settings: Settings) {
  const on = new Map<(typeof protocolNames)[number], boolean>([
    ['HttpSoap', described.soap11],
    ['HttpSoap12', described.soap12],
    ['HttpGet', described.httpGet],
    ['HttpPost', described.httpPost === true],
    ['HttpPostLocalhost', true],
    ['Documentation', true],
  ]);
  const lists = select(levels, 'system.web/webServices/protocols');
  for (const change of lists.flatMap(({ children }) => children)) {
    const written = peek(change, 'name')?.toLowerCase();
    const name = protocolNames.find((each) => each.toLowerCase() === written);
    if (change.name === 'clear') on.clear();
    else if (!name || !['add', 'remove'].includes(change.name)) continue;
    else if (name !== 'AnyHttpSoap') on.set(name, change.name === 'add');
    else on.set('HttpSoap', change.name === 'add').set('HttpSoap12', change.name === 'add');
    settings.take(change, 'name');
  }
  const has = (name: (typeof protocolNames)[number]) => on.get(name) ?? false;
  return {
    soap11: has('HttpSoap'),
    soap12: has('HttpSoap12'),
    httpGet: has('HttpGet'),
    httpPost: has('HttpPost') || (has('HttpPostLocalhost') && ('localhost' as const)),
    ...(has('Documentation') ? {} : { documentation: false }),
  };
}
