import type { QName } from '@samewire/core';
import { ns } from '../../xml/namespaces.js';
import type { XmlWriter } from '../../xml/writer.js';
import { encodeLocalName } from '../../xml/encode-name.js';
import type { SetLayout } from '../layout-types.js';
import { dataNs } from '../namespaces.js';
import { Markup } from './markup.js';

interface SchemaDocument {
  readonly root: Markup;
  readonly prefix: string;
  readonly declared: Set<string>;
}

/** A set's schema, and one more for each other namespace that its tables and columns use. */
export class SchemaDocuments {
  readonly main: Markup;
  readonly #namespace: string;
  readonly #hasProperties: boolean;
  readonly #documents = new Map<string, SchemaDocument>();

  constructor({ source, namespace, tables, relations }: SetLayout) {
    const parts = [...tables, ...tables.flatMap(({ columns }) => columns), ...relations];
    this.#hasProperties = [source, ...parts.map((part) => part.source)].some(
      ({ properties = {} }) => Object.keys(properties).length > 0,
    );
    this.#namespace = namespace;
    this.main = this.#describe(
      new Markup('schema').set('id', encodeLocalName(source.name)),
      namespace,
    );
    this.#documents.set(namespace, { root: this.main, prefix: 'mstns', declared: new Set() });
  }

  qualify({ name, namespace }: QName): string {
    return namespace === '' ? name : `${this.#document(namespace).prefix}:${name}`;
  }

  /** Adds a declaration at the top of its namespace's schema, unless the name is there already. */
  declare({ name, namespace }: QName, declaration: Markup, kind = 'element'): void {
    const { root, declared } = this.#document(namespace || this.#namespace);
    if (declared.size < declared.add(`${kind} ${name}`).size) root.add(declaration);
  }

  write(writer: XmlWriter): void {
    const named = [...this.#documents].filter(([namespace]) => namespace !== '');
    for (const [own, { root }] of this.#documents) {
      for (const [namespace, { prefix }] of named) {
        if (namespace === own) continue;
        // `mstns` is bound already.
        if (root !== this.main && prefix !== 'mstns') root.declare(prefix, namespace);
        root.children.unshift(new Markup('import').set('namespace', namespace));
      }
      root.write(writer);
    }
  }

  #document(namespace: string): SchemaDocument {
    let document = this.#documents.get(namespace);
    if (!document) {
      const prefix = `app${this.#documents.size}`;
      const root = this.#describe(new Markup('schema'), namespace, this.#namespace || namespace);
      this.main.declare(prefix, namespace);
      document = { root: root.declare(prefix, namespace), prefix, declared: new Set() };
      this.#documents.set(namespace, document);
    }
    return document;
  }

  #describe(root: Markup, namespace: string, mstns = namespace): Markup {
    const form = namespace ? 'qualified' : undefined;
    return root
      .set('targetNamespace', namespace || undefined)
      .declare('mstns', mstns || undefined)
      .declare('', namespace)
      .declare('xs', ns.xsd)
      .declare('msdata', dataNs.msdata)
      .declare('msprop', this.#hasProperties ? dataNs.msprop : undefined)
      .set('attributeFormDefault', form)
      .set('elementFormDefault', form);
  }
}
