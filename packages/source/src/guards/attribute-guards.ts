import { attributeName, isFrameworkAttribute } from '../facts/attributes.js';
import type { Attributed, AttributeFacts, TypeId } from '../facts/facts.js';
import { shortName, type Source } from '../facts/source.js';

/** An attribute with one of these as a base or an interface runs code around a call. */
const intercepting = new RegExp(
  '^(' +
    [
      String.raw`System\.ServiceModel\.Description\.I\w+Behavior`,
      String.raw`System\.Web\.Services\.Protocols\.SoapExtensionAttribute`,
      String.raw`System\.Security\.Permissions\.SecurityAttribute`,
      String.raw`System\.Runtime\.Remoting\.(Contexts\.IContextAttribute|Proxies\.ProxyAttribute)`,
      // WSE's policies, and the aspects that a build or a container weaves in.
      String.raw`Microsoft\.Web\.Services\d?\..*`,
      String.raw`(PostSharp|Metalama|MethodBoundaryAspect|MethodDecorator\w*|Castle)\..*`,
      String.raw`.*\.InterceptionExtension\..*|Unity\.Interception\..*|Ninject\.Extensions\.Interception\..*`,
    ].join('|') +
    ')$',
);

/** Those of .NET that demand a claim or an identity, apart from `[PrincipalPermission]`. */
const demanding = /\.(ClaimsPrincipalPermission|PermissionSet)Attribute$/;

/** What the attributes of a class, a contract or a method may have turned callers away with. */
export function attributeGuards(source: Source, ...owners: Attributed[]): string[] {
  const guards = owners
    .flatMap(({ attributes = [] }) => attributes)
    .flatMap((each) => {
      const name = `[${attributeName(each)}]`;
      if (isFrameworkAttribute(each)) return frameworkGuard(each, name);
      const { interfaces = [] } = source.type(each.type);
      const kin = [...source.lineage(each.type), ...interfaces.map((id) => source.type(id))];
      if (kin.some(({ kind }) => kind === 'unresolved')) return `${name}, which cannot be resolved`;
      return kin.some((type) => intercepting.test(type.name)) ? name : [];
    });
  return [...new Set(guards)];
}

function frameworkGuard({ type, arguments: given = {} }: AttributeFacts, name: string): string[] {
  const text = (key: string) => JSON.stringify(given[key] ?? '');
  // A permission set that only asks for full trust is about code, and not about callers.
  if (demanding.test(type))
    return text('name') === '"FullTrust"' || given.unrestricted ? [] : [name];
  return text('impersonation').includes('Required') ? [`${name} with impersonation`] : [];
}

/** What a service's class may guard with, besides its methods. */
export function classGuards(source: Source, id: TypeId): string[] {
  const lineage = source.lineage(id);
  const missing = lineage.find(({ kind }) => kind === 'unresolved');
  const isBehavior = ['Service', 'Contract'].some((kind) =>
    source.as(id, `System.ServiceModel.Description.I${kind}Behavior`),
  );
  return [
    ...attributeGuards(source, ...lineage),
    ...(missing ? [`its base class ${missing.name}, which cannot be resolved`] : []),
    ...(isBehavior ? [`the behaviour that ${shortName(lineage[0]!)} itself is`] : []),
  ];
}
