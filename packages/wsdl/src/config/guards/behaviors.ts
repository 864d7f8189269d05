import type { DocumentElement } from '../../documents/document-element.js';
import { isTrue, printable } from './guard.js';
import { isStockBehavior, isStockFactory } from './stock.js';

/** What a `<serviceAuthorization>` stands for when it only says where roles come from. */
export const unreadPermissions =
  'the [PrincipalPermission] attributes behind <serviceAuthorization>';

/** Of the elements of some `<behavior>`s, those that may keep callers out with .NET code. */
export function behaviorGuards(elements: Iterable<DocumentElement>): string[] {
  return [...new Set([...elements].filter(isGuard).map(nameOf))];
}

function nameOf({ name, attributes, children }: DocumentElement): string {
  const isAboutRoles = ([key, value]: [string, string]) =>
    key === 'roleProviderName' || /^(UseAspNetRoles|UseWindowsGroups|false|)$/i.test(value.trim());
  const onlyGivesRoles =
    name === 'serviceAuthorization' && children.length === 0 && [...attributes].every(isAboutRoles);
  return onlyGivesRoles ? unreadPermissions : `<${name}>`;
}

function isGuard(element: DocumentElement): boolean {
  const { name, attributes, children } = element;
  switch (name) {
    case 'clear':
    case 'remove':
      return false;
    // Its validators stand behind a binding's credentials, which stop start-up by themselves.
    case 'serviceCredentials':
      return isTrue(element, 'useIdentityConfiguration');
    case 'serviceAuthorization':
    case 'serviceAuthenticationManager':
      return (
        children.length > 0 ||
        [...attributes.values()].some((value) => !/^(none|false|)$/i.test(value.trim()))
      );
    default:
      return !isStockBehavior(name);
  }
}

/** A factory of the application's own can add any behaviour. */
export function factoryGuards(factory: string | undefined): string[] {
  const type = printable(factory);
  return type === '' || isStockFactory(type) ? [] : [`the service host factory ${type}`];
}
