import { attributeName } from '../facts/attributes.js';
import type { MethodFacts, UnitFacts } from '../facts/facts.js';
import type { Source } from '../facts/source.js';

const deciding = /^(Post)?Auth(enticate|orize)(Request)?$/i;

/** The other events in which an application can end a request before its handler runs. */
const early =
  /^(BeginRequest|(Post)?(AcquireRequestState|ResolveRequestCache)|PostMapRequestHandler|PreRequestHandlerExecute)$/i;

/** What code uses to refuse a request, or to send it elsewhere. Unresolved code may do so too. */
const refusing =
  /^throw$|^\?|\.(CompleteRequest|RewritePath|RemapHandler|Transfer\w*|Redirect\w*|Demand|Abort)$|HttpResponse\w*\.(End|Close|Status\w*|SuppressContent)$|HttpContext\w*\.Handler$/;

/** What a site runs for every request, though its config does not list it. */
export function siteGuards(source: Source, folder: string): string[] {
  const { pages, sites } = source.facts;
  const unit = source.unit(sites.find((each) => each.folder === folder)?.unit);
  const units = [unit, ...(unit?.dependencies ?? []).map((name) => source.unit(name))];
  const global = pages.find(({ site, file }) => site === folder && /\.asax$/i.test(file));
  const lineage = source.lineage(global?.type);
  const named = global?.attributes?.inherits;
  const unresolved = lineage.find(({ kind }) => kind === 'unresolved');
  const missing = global?.type === undefined ? named : unresolved?.name;
  const methods = lineage.flatMap(({ methods = [] }) => methods.map((id) => source.method(id)));
  return [
    ...new Set([
      ...(missing ? [`the class ${missing} of Global.asax, which cannot be resolved`] : []),
      ...methods.flatMap((method) => hooksOf(source, method)),
      ...units.flatMap((each) => (each ? startupGuards(each) : [])),
    ]),
  ];
}

function hooksOf(
  source: Source,
  { name, body, text = '', public: isPublic }: MethodFacts,
): string[] {
  const guard = (event: string) => `${event} in Global.asax`;
  // ASP.NET finds a handler by its name, and Visual Basic also by its Handles clause.
  const events = [
    /^[a-z]+_(?:On)?(\w+)$/i.exec(name)?.[1],
    ...(/\bHandles\b.*/i.exec(text)?.[0].match(/\w+/g) ?? []),
  ].filter((each) => each !== undefined);
  const facts = body === undefined ? undefined : source.facts.bodies[body]!;
  if (facts?.empty) return [];
  const uses = source.uses([body]);
  const mayRefuse = !facts || uses.some((each) => refusing.test(each));
  const added = uses.flatMap(
    (each) => /^System\.Web\.HttpApplication\.(?:AddOn)?(\w+?)(?:Async)?$/.exec(each)?.[1] ?? [],
  );
  return [
    ...events.filter((each) => deciding.test(each) || (early.test(each) && mayRefuse)).map(guard),
    ...added.filter((each) => deciding.test(each) || early.test(each)).map(guard),
    ...(name === 'Init' && isPublic && !facts ? [guard('Init')] : []),
    ...(uses.some((each) => each.endsWith('.RegisterModule')) ? [guard('RegisterModule')] : []),
  ];
}

function startupGuards({ name, attributes = [], references = [] }: UnitFacts): string[] {
  const names = attributes.map(attributeName);
  const hasOwin =
    names.includes('OwinStartup') || references.includes('Microsoft.Owin.Host.SystemWeb');
  return [
    ...(hasOwin ? ['the OWIN middleware'] : []),
    // This is how code adds a module that no config lists.
    ...(names.includes('PreApplicationStartMethod')
      ? [`[PreApplicationStartMethod] in ${name}`]
      : []),
  ];
}
