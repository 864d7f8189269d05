import type { DocumentElement } from '@samewire/wsdl';

// Each version of Entity Framework has its own namespaces for the same elements, so only local
// names are compared.

/** The elements at a path of names below `parent`. */
export function all(parent: DocumentElement | undefined, ...path: string[]): DocumentElement[] {
  return path.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((each) => each.name === name)),
    parent ? [parent] : [],
  );
}

export function descendants(parent: DocumentElement, name: string): DocumentElement[] {
  return parent.children.flatMap((child) => [
    ...(child.name === name ? [child] : []),
    ...descendants(child, name),
  ]);
}

/** An attribute with no namespace, or else one of that name in any. */
export function attribute(element: DocumentElement | undefined, name: string): string | undefined {
  const { attributes = new Map<string, string>() } = element ?? {};
  return attributes.get(name) ?? [...attributes].find(([key]) => key.endsWith(`}${name}`))?.[1];
}

export function flag(element: DocumentElement, name: string): boolean | undefined {
  const value = attribute(element, name)?.trim();
  return value === undefined ? undefined : /^(true|1)$/i.test(value);
}

/** The first element whose attribute `key` has this value. */
export function named(
  elements: readonly DocumentElement[],
  value: string | undefined,
  key = 'Name',
): DocumentElement | undefined {
  return value === undefined ? undefined : elements.find((each) => attribute(each, key) === value);
}

/** `Order` for `Shop.Order`, `Collection(Self.Order)` and `IsTypeOf(Shop.Order)`. */
export function simpleName(reference: string | undefined): string | undefined {
  return reference?.replace(/^\w+\((.*)\)$/, '$1').replace(/^.*\./, '');
}
