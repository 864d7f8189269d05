import { ns } from '@samewire/codecs';
import { ContractError, type QName } from '@samewire/core';
import { markup, type Markup } from './markup.js';

export type SymbolSpace = 'type' | 'element' | 'attribute';

/** What to tell the user when two declarations of one name differ. */
export type Remedies = Readonly<Record<SymbolSpace, string>>;

interface Schema {
  readonly qualified: boolean;
  readonly imports: Set<string>;
  /** The addresses of typed DataSets' schemas, by namespace. */
  readonly locations: Map<string, string>;
  readonly items: Markup[];
}

interface Global {
  readonly space: SymbolSpace;
  readonly name: QName;
  readonly sources: Set<unknown>;
  /** What each source makes of it. The first is published, and the others must agree with it. */
  readonly versions: Markup[];
  /** The version that gives way if the others differ from it. */
  suggested?: Markup;
}

// .NET writes each type where it is first used. A chain longer than this is finished afterwards.
const deepestNesting = 100;

/** The schemas of one description. They and their items keep the order in which they are met. */
export class SchemaSet {
  readonly #schemas = new Map<string, Schema>();
  readonly #globals = new Map<string, Global>();
  readonly #postponed: (() => void)[] = [];
  readonly #remedies: Remedies;
  #depth = 0;
  /** The service's address, if it serves typed DataSets' schemas. */
  address: string | undefined;

  constructor(remedies: Remedies = asmxRemedies) {
    this.#remedies = remedies;
  }

  get namespaces(): string[] {
    return [...this.#schemas.keys()];
  }

  has(space: SymbolSpace, name: QName): boolean {
    return this.#globals.has(keyOf(space, name));
  }

  /** Starts the schema of a namespace, unless it has one. */
  open(namespace: string, qualified = true): Schema {
    let schema = this.#schemas.get(namespace);
    if (!schema) {
      schema = { qualified, imports: new Set(), locations: new Map(), items: [] };
      this.#schemas.set(namespace, schema);
    }
    return schema;
  }

  /** Lets the schema of `home` use names in `namespace`. A message's part has no home. */
  import(namespace: string, home: string | undefined): void {
    if (home === undefined || home === namespace || namespace === ns.xsd) return;
    this.open(home).imports.add(namespace);
  }

  /** Lets the schema of `home` use a typed DataSet, and says whether that is possible. */
  importTyped({ name, namespace }: QName, home: string): boolean {
    if (this.address === undefined || namespace === home) return false;
    this.import(namespace, home);
    this.open(home).locations.set(namespace, `${this.address}?schema=${encodeURIComponent(name)}`);
    return true;
  }

  /**
   * Declares a global name, once for each `source`. Its place is taken before `build` runs, so
   * that it may refer to itself.
   */
  declare(space: SymbolSpace, name: QName, source: unknown, build: () => Markup): void {
    const key = keyOf(space, name);
    let global = this.#globals.get(key);
    if (global?.sources.has(source)) return;
    const version = markup('');
    if (!global) {
      this.#globals.set(key, (global = { space, name, sources: new Set(), versions: [] }));
      this.open(name.namespace).items.push(version);
    }
    global.sources.add(source);
    global.versions.push(version);
    const fill = () => {
      this.#depth++;
      Object.assign(version, build());
      this.#depth--;
    };
    if (this.#depth < deepestNesting) fill();
    else this.#postponed.push(fill);
  }

  /** Declares a name that nothing refers to, unless something else needs it. */
  suggest(space: SymbolSpace, name: QName, declaration: Markup): void {
    if (this.has(space, name)) return;
    this.declare(space, name, declaration, () => declaration);
    const global = this.#globals.get(keyOf(space, name))!;
    global.suggested = global.versions[0];
  }

  finish(): Markup[] {
    for (const fill of this.#postponed) fill();
    for (const global of this.#globals.values()) checkAgreement(global, this.#remedies);
    return [...this.#schemas].map(([namespace, { qualified, imports, locations, items }]) =>
      markup(
        's:schema',
        {
          elementFormDefault: qualified ? 'qualified' : undefined,
          targetNamespace: namespace || undefined,
        },
        [...imports].map((other) => markup('s:import', { namespace: other || undefined })),
        [...locations].map(([other, schemaLocation]) =>
          markup('s:import', { schemaLocation, namespace: other }),
        ),
        items,
      ),
    );
  }
}

function keyOf(space: SymbolSpace, { name, namespace }: QName): string {
  return `${space} ${name} ${namespace}`;
}

const asmxRemedies: Remedies = {
  element:
    'Give one another name or namespace: xml.name for a bare parameter, a header or a member, ' +
    'and soap.requestElement or soap.responseElement for an operation. With HTTP GET or POST ' +
    'on, a result is also an element, named after its type.',
  attribute: 'Give them the same type, or one of them another xml.name or xml.namespace.',
  type:
    'Give one another name or namespace. A type with a namespace of its own cannot be both ' +
    'literal and encoded, and the results of HTTP GET and POST are literal.',
};

function checkAgreement({ space, name, versions, suggested }: Global, remedies: Remedies): void {
  if (suggested && versions[1] && shapeOf(suggested) !== shapeOf(versions[1])) {
    Object.assign(suggested, versions[1]);
  }
  if (versions.length === 1 || new Set(versions.map(shapeOf)).size === 1) return;
  throw new ContractError(
    `The WSDL would have two different global ${space}s named ${name.name} in the namespace ` +
      `"${name.namespace}". ${remedies[space]}`,
  );
}

/** As in .NET, two uses of a global element may differ in whether they allow nil. */
function shapeOf(version: Markup): string {
  const content = ({ tag, attributes, children }: Markup): unknown[] => [
    tag,
    attributes,
    children.filter((child) => child.tag !== 's:annotation').map(content),
  ];
  const attributes = { ...version.attributes, nillable: undefined };
  return JSON.stringify(content({ ...version, attributes }));
}
