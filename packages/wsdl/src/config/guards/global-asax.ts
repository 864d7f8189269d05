import { basename } from 'node:path';
import { filesAt, readAscii } from '../site/files.js';
import { directiveOf } from './directives.js';
import { type Guard, printable } from './guard.js';

/** The events in which an application can end a request before its handler runs. */
const events =
  '(?:BeginRequest|(?:Post)?Auth(?:enticate|orize)Request|(?:Post)?AcquireRequestState|' +
  '(?:Post)?ResolveRequestCache|(?:Post)?MapRequestHandler|PreRequestHandlerExecute|' +
  // A module's event, as in FormsAuthentication_OnAuthenticate.
  '(?<=_|_On)Authenticate)';
const handler = new RegExp(`(?:\\b|_|On)(${events}|RegisterModule)(?:Async)?\\b`, 'gi');
const emptyHandler = new RegExp(
  `\\w*${events}\\s*\\([^)]*\\)\\s*(?:\\{\\s*\\}|(?:Handles [^\\n]*\\s*)?End Sub)`,
  'gi',
);
/** Most only prepare a session, so one counts if it ends the request before the next method begins. */
const refusingStart =
  /\b(Session_(?:On)?Start)\b(?:(?!\b(?:void|Sub)\b).)*?\b(?:throw|End\s*\(|Response\.End|Redirect|Transfer|CompleteRequest)/gis;

/** What the `Global.asax` of a folder may do to a request, as far as its text shows. */
export function globalGuards(folder: string): Guard[] {
  const files = ['', '.cs', '.vb'].flatMap((end) => filesAt(folder, `global.asax${end}`));
  const sources = files.map((file) => {
    const code = withoutComments(readAscii(file), file).replace(emptyHandler, blank);
    return { file, code };
  });
  const handlers = sources.flatMap(({ file, code }) =>
    [...code.matchAll(handler), ...code.matchAll(refusingStart)].map(({ 1: event, index }) => ({
      at: { file, line: code.slice(0, index).split('\n').length },
      what: `${event} in ${printable(basename(file))}`,
    })),
  );
  const code = sources.map((each) => each.code).join('\n');
  const unread = [
    ...filesAt(folder, 'global.asax').filter((file) => hasCodeElsewhere(file, code)),
    // A precompiled site has this in place of the file.
    ...filesAt(folder, 'bin', 'App_global.asax.dll'),
    ...filesAt(folder, 'bin', 'App_global.asax.compiled'),
  ];
  const what = 'the code of Global.asax that is not beside it';
  return [...handlers, ...unread.slice(0, 1).map((file) => ({ at: { file, line: 1 }, what }))];
}

/** Whether a file is included, or a class between it and `HttpApplication` is not in `code`. */
function hasCodeElsewhere(file: string, code: string): boolean {
  if (/<!--\s*#include\b|<script\b[^>]*\bsrc\s*=/i.test(readAscii(file))) return true;
  const simple = (name: string) => name.split(',')[0]!.split('.').at(-1)!.trim().toLowerCase();
  const declarations = [
    ...code.matchAll(/\bclass\s+\[?(\w+)\]?\s*(?::|Inherits\b)\s*(?:global::)?([\w.]+)/gi),
  ];
  const bases = new Map(declarations.map(([, name, base]) => [simple(name!), simple(base!)]));
  const lineage = new Set([simple(directiveOf(file, 'Inherits') ?? 'HttpApplication')]);
  for (const name of lineage) lineage.add(bases.get(name) ?? name);
  return !lineage.has('httpapplication');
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
