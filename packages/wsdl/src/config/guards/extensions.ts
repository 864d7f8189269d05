import type { DocumentElement } from '../../documents/document-element.js';
import { nearest, peek, select } from '../settings.js';
import { elementsOf, type Reading } from '../site/site.js';
import {
  entriesOf,
  type Guard,
  guardOf,
  isElsewhere,
  listOf,
  printable,
  wildcard,
} from './guard.js';
import { isStockHandler, isStockModule, isStockNativeModule, isStockSection } from './stock.js';

/** The code that a config puts between a request and the service. */
export function extensionGuards(reading: Reading, kind: 'asmx' | 'wcf'): Guard[] {
  const levels = elementsOf(reading);
  const iis = select(levels, 'system.webServer');
  return [
    ...modules(reading, 'system.web/httpModules'),
    ...modules(reading, 'system.webServer/modules'),
    ...handlers(reading, select(levels, 'system.web/httpHandlers'), 'path'),
    ...handlers(reading, select(iis, 'handlers'), 'name'),
    ...(kind === 'asmx' ? soapExtensions(levels) : []),
    ...[...iis, ...select(levels, 'system.web')].filter(isElsewhere).map(guardOf),
    ...iis
      .flatMap(({ children }) => children)
      .filter(({ name }) => !isStockSection(name))
      .map(guardOf),
  ];
}

const typeOf = (entry: DocumentElement) => printable(peek(entry, 'type'));

/** Modules belong to an application, so a `<remove>` for a folder or a file has no effect. */
function modules({ levels }: Reading, path: string): Guard[] {
  const sections = levels.flatMap(({ element }) => select([element], path));
  const ofApplications = levels
    .filter(({ config, target }) => config.mayBeApplication && target.length === config.depth)
    .flatMap(({ element }) => select([element], path));
  const entries = entriesOf(
    sections,
    (entry) => peek(entry, 'name'),
    (section) => ofApplications.includes(section),
  );
  const foreign = entries.flatMap((entry) => {
    const [type, name] = [typeOf(entry), printable(peek(entry, 'name'))];
    const isStock = type ? isStockModule(type) : isStockNativeModule(name);
    return isStock || entry.name !== 'add' ? [] : { at: entry, what: `the module ${type || name}` };
  });
  return [...sections.filter(isElsewhere).map(guardOf), ...foreign];
}

/** For each verb, the first entry that fits takes the request. After them comes the machine's. */
function handlers(reading: Reading, sections: DocumentElement[], key: 'name' | 'path'): Guard[] {
  const path = `/${reading.segments.join('/')}`;
  const fitsPath = (entry: DocumentElement) =>
    listOf(entry, 'path').some((pattern) =>
      pattern === '*.'
        ? !/\.[^/]*$/.test(path)
        : new RegExp(`/${wildcard(pattern.replace(/^[~/]+/, ''))}$`, 'i').test(path),
    );
  const fitting = entriesOf(sections, (entry) => peek(entry, key)).filter(fitsPath);
  const machines = path.endsWith('.svc')
    ? /^svc-Integrated-4/i
    : /^WebServiceHandlerFactory-Integrated-4/i;
  const removal = sections
    .flatMap(({ children }) => children)
    .find(
      (each) =>
        each.name === 'clear' ||
        (each.name === 'remove' && (fitsPath(each) || machines.test(peek(each, 'name') ?? ''))),
    );
  const found = ['GET', 'POST', 'PUT', 'DELETE'].flatMap((verb): Guard[] => {
    const entry = fitting.find((each) =>
      listOf(each, 'verb').some((own) => own === '*' || own.toUpperCase() === verb),
    );
    if (!entry) {
      const isGone = removal && verb === 'POST' && /\.(asmx|svc)$/.test(path);
      return isGone ? [{ at: removal, what: 'the removal of its handler' }] : [];
    }
    const isAspNet = /aspnet_isapi\.dll$/i.test(peek(entry, 'scriptProcessor') ?? '');
    if (isAspNet || isStockHandler(typeOf(entry))) return [];
    return [{ at: entry, what: `the handler ${typeOf(entry) || printable(peek(entry, 'name'))}` }];
  });
  const policy = nearest(sections, 'accessPolicy');
  const noScripts =
    policy && !listOf(policy, 'accessPolicy').some((each) => /^script$/i.test(each));
  return [
    ...sections.filter(isElsewhere).map(guardOf),
    ...found,
    ...(noScripts ? [{ at: policy, what: 'the accessPolicy of <handlers>' }] : []),
  ];
}

function soapExtensions(levels: readonly DocumentElement[]): Guard[] {
  const sections = select(levels, 'system.web/webServices');
  const extensions = entriesOf(select(sections, 'soapExtensionTypes'), typeOf);
  const wse = levels
    .flatMap(({ children }) => children)
    .filter(({ name }) => /^microsoft\.web\.services\d?$/.test(name));
  const isWse = (entry: DocumentElement) => /^Microsoft\.Web\.Services\d?\./.test(typeOf(entry));
  const named = (label: string) => (at: DocumentElement) => ({
    at,
    what: isWse(at) || wse.includes(at) ? 'the policy of WSE' : `the ${label} ${typeOf(at)}`,
  });
  return [
    ...sections.filter(isElsewhere).map(guardOf),
    ...[...extensions, ...wse].map(named('SOAP extension')),
    ...select(sections, 'soapServerProtocolFactory').map(named('protocol factory')),
  ];
}
