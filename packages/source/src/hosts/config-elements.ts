import type { DocumentElement } from '@samewire/wsdl';
import { partOf } from '../facts/attributes.js';
import type { Placed } from '../facts/facts.js';
import { shortName, type Source } from '../facts/source.js';
import { argumentsOf, Instance, made, unknownText, type Value, where } from './values.js';

// WCF's objects and its config elements have nearly the same names. So set-up code is turned into
// elements, and one reader knows what every binding and behaviour means.

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Something in set-up code that is not constant, or is not WCF's own. */
export class Gap extends Error {}

export function element(
  at: { readonly file: string; readonly line: number },
  name: string,
  given: Attributes = {},
  children: readonly DocumentElement[] = [],
): DocumentElement {
  const attributes = new Map(
    Object.entries(given).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])),
  );
  const { file, line } = at;
  return {
    name,
    namespace: '',
    file,
    line,
    attributes,
    prefixes: new Map(),
    children,
    content: children,
  };
}

/** `WSHttpBinding` is `wsHttpBinding`. */
export function configName(name: string): string {
  return name.replace(/^(WS|.)/, (start) => start.toLowerCase());
}

/** Settings that clients and guards do not depend on, so that one which is unknown can be left. */
const incidental =
  /Timeout$|^Max(?!.*Mode)|Quotas$|^(Name|Namespace|Realm|HostNameComparisonMode|PortSharingEnabled|ListenBacklog)$/;

const anyQuota = [
  'Depth',
  'StringContentLength',
  'ArrayLength',
  'BytesPerRead',
  'NameTableCharCount',
];

function attributeText(value: Value): string | undefined {
  if (typeof value === 'string') return value.includes(unknownText) ? undefined : value;
  if (typeof value === 'boolean') return String(value);
  return partOf(value, 'number') ?? partOf(value, 'enum')?.join(', ');
}

/** An object with its properties. With `isStrict`, it is a gap for one of them to be unknown. */
export function settingsOf(
  source: Source,
  name: string,
  instance: Instance,
  isStrict: boolean,
  initial: ReadonlyMap<string, Value> = new Map(),
): DocumentElement {
  const unknown = (what: string, at: Placed) => {
    if (isStrict) throw new Gap(`the binding's ${what}, which is not constant (${where(at)})`);
  };
  if (instance.escape && isStrict) throw new Gap(`what ${instance.escape} does to the binding`);
  const changing = instance.calls.find((call) => !/^(ToString|GetType|Add)$/.test(call.name));
  if (changing) unknown(changing.name, changing.at);
  const attributes: Record<string, string | undefined> = {};
  const children: DocumentElement[] = [];
  const inner = (key: string) =>
    new Map(
      [...initial].flatMap(([path, value]) =>
        path.startsWith(`${key}.`) ? [[path.slice(key.length + 1), value]] : [],
      ),
    );
  const keys = new Set(
    [...initial.keys(), ...instance.properties.keys()].map((key) => key.split('.')[0]!),
  );
  for (const key of keys) {
    const at = instance.assigned.get(key);
    const value = !at && initial.has(key) ? initial.get(key) : instance.properties.get(key);
    const text = attributeText(value);
    if (key === 'ReaderQuotas' && text === 'Max') {
      const quotas = anyQuota.map((each) => [`max${each}`, String(2 ** 31 - 1)] as const);
      children.push(element(source.place(instance.at), 'readerQuotas', Object.fromEntries(quotas)));
    } else if (text !== undefined) attributes[configName(key)] = text;
    else if (made(value) ?? (!at && !initial.has(key))) {
      const child = value instanceof Instance ? value : new Instance(undefined, instance.at, []);
      const part = settingsOf(
        source,
        configName(key),
        child,
        isStrict && !incidental.test(key),
        at ? new Map() : inner(key),
      );
      if (part.attributes.size + part.children.length > 0) children.push(part);
    } else if (!incidental.test(key)) unknown(key, at ?? instance.at);
  }
  return element(source.place(instance.at), name, attributes, children);
}

/** What the parameters of bindings' constructors are as properties. */
const parameters: Partial<Record<string, string>> = {
  securityMode: 'Security.Mode',
  reliableSessionEnabled: 'ReliableSession.Enabled',
  messageVersion: 'MessageVersion',
};

function constructed(source: Source, name: string, instance: Instance): DocumentElement {
  const given = Object.entries(instance.arguments).flatMap(([key, value]) => {
    const path = parameters[key];
    return path === undefined ? [] : [[path, value] as const];
  });
  return settingsOf(source, name, instance, true, new Map(given));
}

function frameworkName(source: Source, value: Value, what: string, at: Placed): string {
  const id = made(value)?.type;
  if (id === undefined) throw new Gap(`${what} that is not constant (${where(at)})`);
  const type = source.type(id);
  if (id.startsWith('System.ServiceModel.')) return shortName(type);
  throw new Gap(`${what} of its own, ${shortName(type)} (${where(at)})`);
}

export interface CodeBinding {
  /** Such as `netTcpBinding`. */
  readonly type: string;
  /** Its `<binding>`, or the name of one in the config. */
  readonly settings: DocumentElement | string | undefined;
}

export function bindingOf(source: Source, value: Value, at: Placed): CodeBinding {
  const type = configName(frameworkName(source, value, 'a binding', at).replace(/^Create/, ''));
  const binding = value as Instance;
  if (type.startsWith('mex')) return { type, settings: undefined };
  const own = constructed(source, 'binding', binding);
  if ('configurationName' in binding.arguments) {
    const name = attributeText(binding.arguments.configurationName);
    if (name && own.attributes.size + own.children.length === 0) return { type, settings: name };
    throw new Gap(`a binding that is set in both code and config (${where(binding.at)})`);
  }
  if (type !== 'customBinding') return { type, settings: own };
  const list = binding.properties.get('Elements');
  const calls = list instanceof Instance ? list.calls : [];
  const changed = calls.find(({ isConditional }) => isConditional);
  if (changed) throw new Gap(`a binding element that is conditional (${where(changed.at)})`);
  const children = [binding, ...calls].flatMap(argumentsOf).map((part) => {
    const name = frameworkName(source, part, 'a binding element', binding.at);
    return constructed(source, configName(name.replace(/BindingElement$/, '')), part as Instance);
  });
  return { type, settings: { ...own, children, content: children } };
}
