import { basename } from 'node:path';
import { peek, select } from '../settings.js';
import { filesAt, readAscii } from '../site/files.js';
import { elementsOf, type Reading } from '../site/site.js';
import { type Guard, printable } from './guard.js';

/** An attribute of the `<%@ ServiceHost %>` in a `.svc`. */
export function directiveOf(file: string | undefined, attribute: string): string | undefined {
  const text = file === undefined ? '' : readAscii(file).replace(/<%--.*?--%>/gs, '');
  const directive = /<%\s*@\s*ServiceHost\b.*?%>/is.exec(text)?.[0] ?? '';
  const value = new RegExp(`\\b${attribute}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s%]+))`, 'i');
  return value.exec(directive)?.slice(1).join('').trim() || undefined;
}

/** The events in which an application can end a request before its handler runs. */
const events =
  '(?:BeginRequest|(?:Post)?Auth(?:enticate|orize)Request|(?:Post)?AcquireRequestState|' +
  '(?:Post)?ResolveRequestCache|PostMapRequestHandler|PreRequestHandlerExecute)';
const handler = new RegExp(`(?:\\b|_|On)(${events})(?:Async)?\\b`, 'gi');
const emptyHandler = new RegExp(
  `\\w*${events}\\s*\\([^)]*\\)\\s*(?:\\{\\s*\\}|(?:Handles [^\\n]*\\s*)?End Sub)`,
  'gi',
);

/** What an application runs for every request, though its config does not list it. */
export function codeGuards(reading: Reading, isGlobalRead = false): Guard[] {
  const inGlobal = (isGlobalRead ? [] : reading.folders)
    .flatMap((folder) => ['', '.cs', '.vb'].flatMap((end) => filesAt(folder, `global.asax${end}`)))
    .flatMap((file) => {
      const code = withoutComments(readAscii(file), file).replace(emptyHandler, blank);
      return Array.from(code.matchAll(handler), ({ 1: event, index }) => ({
        at: { file, line: code.slice(0, index).split('\n').length },
        what: `${event} in ${printable(basename(file))}`,
      }));
    });
  const settings = select(elementsOf(reading), 'appSettings/add');
  const setting = (key: string) =>
    settings.findLast((each) => peek(each, 'key')?.toLowerCase() === key);
  const isAutomatic = !/^false$/i.test(peek(setting('owin:automaticappstartup'), 'value') ?? '');
  const [host] = reading.folders.flatMap((folder) =>
    isAutomatic ? filesAt(folder, 'bin', 'Microsoft.Owin.Host.SystemWeb.dll') : [],
  );
  const owin =
    setting('owin:appstartup') ?? (host === undefined ? undefined : { file: host, line: 1 });
  return [...inGlobal, ...(owin ? [{ at: owin, what: 'the OWIN middleware' }] : [])];
}

/** Each `Global.asax` whose class is only in a DLL, where we cannot see what it does. */
export function compiledGlobals({ folders }: Reading): string[] {
  return folders.flatMap((folder) => {
    const hasSource = ['cs', 'vb'].some((end) => filesAt(folder, `global.asax.${end}`).length > 0);
    const files = hasSource ? [] : filesAt(folder, 'global.asax');
    return files.filter((file) => /\bInherits\s*=/i.test(readAscii(file)));
  });
}

/** Keeps the lines where they are. */
const blank = (text: string) => text.replace(/[^\n]/g, '');

function withoutComments(code: string, file: string): string {
  const isBasic = /\.vb$/i.test(file) || /<%@[^%]*Language\s*=\s*"vb"/i.test(code);
  const tokens = isBasic
    ? /"[^"\n]*"|'[^\n]*/g
    : /@"[^"]*"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'|\/\/[^\n]*|\/\*.*?\*\//gs;
  return code.replace(tokens, (token) => (/^@?"/.test(token) ? `""${blank(token)}` : blank(token)));
}
