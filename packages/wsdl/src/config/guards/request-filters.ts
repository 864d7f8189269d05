import type { DocumentElement } from '../../documents/document-element.js';
import { nearest, peek, select } from '../settings.js';
import { filesAt } from '../site/files.js';
import { elementsOf, type Reading } from '../site/site.js';
import { entriesOf, type Guard, guardOf, isElsewhere, isFalse, isTrue } from './guard.js';

/** The sections of `<security>` that are read, here or for the service's access. */
const read = [
  ...['access', 'authentication', 'authorization', 'dynamicIpSecurity', 'ipSecurity'],
  'requestFiltering',
];

/** What IIS and ASP.NET refuse or send elsewhere by a request's address, verb or origin. */
export function filterGuards(reading: Reading, kind: 'asmx' | 'wcf'): Guard[] {
  const levels = elementsOf(reading);
  const security = select(levels, 'system.webServer/security');
  const redirects = select(levels, 'system.webServer/httpRedirect');
  const redirect = nearest(redirects, 'enabled');
  const switches = [
    nearest(select(levels, 'system.web/httpRuntime'), 'enable'),
    nearest(select(levels, 'system.webServer/serverRuntime'), 'enabled'),
  ];
  const file = `/${reading.segments.at(-1)}`;
  const mapsIt = (mappings: DocumentElement) =>
    isElsewhere(mappings) ||
    select([mappings], 'add').some((each) => peek(each, 'url')?.toLowerCase().includes(file));
  const found = [
    ...security.filter(isElsewhere),
    ...security.flatMap(({ children }) => children).filter(({ name }) => !read.includes(name)),
    ...select(security, 'ipSecurity').filter(restrictsAddresses),
    ...select(security, 'dynamicIpSecurity').filter(
      (each) => isElsewhere(each) || each.children.some((limit) => isTrue(limit, 'enabled')),
    ),
    ...filters(select(security, 'requestFiltering'), reading.segments, kind),
    ...redirects.filter(
      (each) => isElsewhere(each) || (each === redirect && isTrue(each, 'enabled')),
    ),
    ...switches.flatMap((each) =>
      each && (isFalse(each, 'enable') || isFalse(each, 'enabled')) ? each : [],
    ),
    ...select(levels, 'system.web/urlMappings').filter(mapsIt),
    ...closingLimits(levels, `/${reading.segments.join('/')}`),
    ...removedCompiler(levels, file),
  ];
  const offline = reading.folders.flatMap((folder) => filesAt(folder, 'app_offline.htm'));
  return [
    ...found.map(guardOf),
    ...offline.map((each) => ({ at: { file: each, line: 1 }, what: 'app_offline.htm' })),
  ];
}

/** Limits that no call is within: on the service's own address, or on any body. */
function closingLimits(levels: readonly DocumentElement[], path: string): DocumentElement[] {
  const [iis, aspNet] = [
    'system.webServer/security/requestFiltering/requestLimits',
    'system.web/httpRuntime',
  ];
  const limits = [
    [iis, 'maxUrl', path.length],
    [aspNet, 'maxUrlLength', path.length],
    [iis, 'maxAllowedContentLength', 1],
    [aspNet, 'maxRequestLength', 1],
  ] as const;
  return limits.flatMap(([section, name, needed]) => {
    const stated = nearest(select(levels, section), name);
    return stated && Number(peek(stated, name)) < needed ? stated : [];
  });
}

/** ASP.NET serves no file whose kind it cannot compile. */
function removedCompiler(levels: readonly DocumentElement[], file: string): DocumentElement[] {
  const isForIt = (entry: DocumentElement) =>
    file.endsWith(peek(entry, 'extension')?.toLowerCase() ?? '\0');
  const lists = select(levels, 'system.web/compilation/buildProviders');
  const last = lists
    .flatMap(({ children }) => children)
    .findLast((each) => each.name === 'clear' || isForIt(each));
  return last && last.name !== 'add' ? lists.filter(({ children }) => children.includes(last)) : [];
}

function restrictsAddresses(element: DocumentElement): boolean {
  const hasEntries = select([element], 'add').length > 0;
  return isFalse(element, 'allowUnlisted') || isElsewhere(element) || hasEntries;
}

/** The parts of `<requestFiltering>` that a call to the service could run into. */
function filters(
  sections: readonly DocumentElement[],
  segments: readonly string[],
  kind: 'asmx' | 'wcf',
): DocumentElement[] {
  const path = `/${segments.join('/')}`;
  const valueOf = (entry: DocumentElement, key: string) => peek(entry, key)?.toLowerCase() ?? '';
  const listed = (name: string, key: string) =>
    entriesOf(select(sections, name), (entry) => peek(entry, key));
  const when = (refuses: boolean, name: string) =>
    refuses ? select(sections, name).slice(-1) : [];
  const denying = (name: string, key: string, needed: readonly string[]) => {
    const closed = isFalse(nearest(select(sections, name), 'allowUnlisted'), 'allowUnlisted');
    const refuses = needed.some((value) => {
      const entry = listed(name, key).find((each) => valueOf(each, key) === value);
      return entry ? isFalse(entry, 'allowed') : closed;
    });
    return when(refuses, name);
  };
  const isHidden = listed('hiddenSegments', 'segment').some((each) =>
    segments.includes(valueOf(each, 'segment')),
  );
  // A word may be an operation's name, or part of a URI template. `..` and `.php` are neither.
  const isDenied = listed('denyUrlSequences', 'sequence')
    .map((each) => valueOf(each, 'sequence'))
    .some((text) => path.includes(text) || /^[^.]*[a-z][^.]*$|\.(asmx|svc)/.test(text));
  const others = ['filteringRules', 'denyQueryStringSequences', 'requestLimits/headerLimits'];
  return [
    ...sections.filter(isElsewhere),
    ...when(isHidden, 'hiddenSegments'),
    ...when(isDenied, 'denyUrlSequences'),
    ...denying('fileExtensions', 'fileExtension', [/\.[^./]*$/.exec(path)?.[0] ?? '.']),
    ...denying('verbs', 'verb', ['get', 'post', ...(kind === 'wcf' ? ['put', 'delete'] : [])]),
    ...others.flatMap((name) => when(listed(name, 'name').length > 0, name)),
  ];
}
