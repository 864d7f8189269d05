import { type Attribute, attribute, has } from '../facts/attributes.js';
import type { MethodFacts, TypeId } from '../facts/facts.js';
import { shortName, type Source } from '../facts/source.js';

export interface WebMethod {
  /** The method with the attributes: the class's own, or an interface's. */
  readonly declared: MethodFacts;
  readonly implemented: MethodFacts;
  /** The interface that declares it, with its `[WebServiceBinding]`. */
  readonly binding?: { readonly name: string; readonly given: Attribute } | undefined;
}

/** A class's public `[WebMethod]`s. A service's are instance methods, and a page's are static. */
export function webMethods(source: Source, id: TypeId, areStatic: boolean): WebMethod[] {
  const lineage = source.lineage(id);
  const all = lineage.flatMap(({ methods = [] }) => methods);
  const overridden = new Set(all.map((each) => source.method(each).overrides));
  const signature = (method: string) => method.slice(method.indexOf('::'));
  const visible = all.filter(
    (method, index) =>
      !overridden.has(method) &&
      all.findIndex((other) => signature(other) === signature(method)) === index,
  );
  // An override does not inherit [WebMethod], so without its own it is no operation.
  const own = visible
    .map((id) => source.method(id))
    .map((each) => ({ declared: each, implemented: each }));
  const ofInterfaces = (lineage[0]!.interfaces ?? []).flatMap((each) => {
    const { methods = [] } = source.type(each);
    const given = attribute(source.type(each), 'WebServiceBinding');
    const binding = given && { name: shortName(source.type(each)), given };
    return (binding ? methods : []).flatMap((method) => {
      const found = lineage[0]!.implementations?.[method];
      if (found === undefined) return [];
      return { declared: source.method(method), implemented: source.method(found), binding };
    });
  });
  return [
    ...own.filter(({ implemented }) => !ofInterfaces.some((it) => it.implemented === implemented)),
    ...ofInterfaces,
  ].filter(
    ({ declared, implemented }) =>
      has(declared, 'WebMethod') && declared.public && Boolean(implemented.static) === areStatic,
  );
}
