import type { DocumentElement } from '../documents/document-element.js';
import { locationPath } from './locations.js';
import { reasonFor, sameAsOurs } from './reasons.js';
import { peek, type Settings } from './settings.js';

/** A setting that did not reach the new config. Its value is never given, as it may be a secret. */
export interface LeftSetting {
  readonly file: string;
  readonly line: number;
  /** Such as `system.serviceModel/bindings/basicHttpBinding/binding[Large]/@sendTimeout`. */
  readonly setting: string;
  readonly reason: string;
}

/** Elements that only hold settings, so that what is in them is listed and they are not. */
const groups = new Set([
  ...['location', 'system.web', 'system.webServer', 'webServices', 'protocols'],
  ...['system.web.extensions', 'scripting'],
  ...['system.serviceModel', 'services', 'bindings', 'protocolMapping', 'standardEndpoints'],
  ...['behaviors', 'serviceBehaviors', 'endpointBehaviors', 'host', 'baseAddresses'],
  ...['serviceHostingEnvironment', 'serviceActivations'],
]);

/** Everything in the file that was not taken. An element stands for all that is in it. */
export function notCarried(root: DocumentElement, settings: Settings): LeftSetting[] {
  const found: LeftSetting[] = [];

  function visit(element: DocumentElement, names: string[], label: string, cause?: string): void {
    const { file, line, name, attributes, children } = element;
    const add = (setting: string, reason: string) => found.push({ file, line, setting, reason });
    const own = settings.reason(element);
    const parent = names.at(-2) ?? '';
    const isGroup =
      groups.has(name) ||
      ['bindings', 'standardEndpoints'].includes(parent) ||
      (name === 'security' && parent === 'system.webServer');
    if (own || (!isGroup && !settings.isTaken(element))) {
      const unread = attributes.has('configSource') ? ' Its configSource was not read.' : '';
      return void add(label, (own ?? cause ?? reasonFor(names)) + unread);
    }
    for (const [key, value] of attributes) {
      const given = settings.reason(element, key);
      const isIdle =
        value.trim() === '' || sameAsOurs(key, value) || (label.endsWith(']') && key === 'path');
      if (!given && (isIdle || settings.isTaken(element, key))) continue;
      const attribute = `@${key.replace(/^\{.*\}/, '')}`;
      add(`${label}/${attribute}`, given ?? cause ?? reasonFor([...names, attribute]));
    }
    const isElsewhere = name === 'location' && !settings.isTaken(element) && locationPath(element);
    const inner = isElsewhere ? 'No imported service is at this location.' : cause;
    for (const child of children) {
      visit(child, [...names, child.name], `${label}/${labelOf(child, name)}`, inner);
    }
  }

  for (const child of root.children) visit(child, [child.name], labelOf(child, ''));
  return found;
}

function labelOf(element: DocumentElement, parent: string): string {
  const { name } = element;
  const isNamed =
    ['service', 'binding', 'behavior', 'standardEndpoint'].includes(name) || parent === 'protocols';
  const key = isNamed ? 'name' : name === 'location' ? 'path' : name === 'add' ? 'scheme' : '';
  const value = peek(element, key);
  return value === undefined ? name : `${name}[${value}]`;
}
