import type { ExtendedProperties } from '@samewire/core';
import { ns } from '../../xml/namespaces.js';
import type { XmlWriter } from '../../xml/writer.js';
import { encodeLocalName } from '../../xml/encode-name.js';
import { dataNs } from '../namespaces.js';

/** An element of a schema being built. Its attributes are written in the order they were set. */
export class Markup {
  readonly children: Markup[] = [];
  /** It has an end tag even when it is empty. */
  expanded = false;
  readonly #name: string;
  readonly #attributes: (readonly [name: string, namespace: string, value: string])[] = [];

  constructor(name: string) {
    this.#name = name;
  }

  /** An undefined value sets nothing, here and below. */
  set(name: string, value: string | undefined, namespace = ''): this {
    if (value !== undefined) this.#attributes.push([name, namespace, value]);
    return this;
  }

  msdata(name: string, value: string | undefined): this {
    return this.set(name, value, dataNs.msdata);
  }

  flag(name: string, on: boolean | undefined): this {
    return this.msdata(name, on ? 'true' : undefined);
  }

  declare(prefix: string, namespace: string | undefined): this {
    return this.set(prefix, namespace, ns.xmlns);
  }

  properties(properties: ExtendedProperties = {}, prefix = ''): this {
    for (const [name, value] of Object.entries(properties)) {
      this.set(encodeLocalName(prefix + name), value, dataNs.msprop);
    }
    return this;
  }

  /** Adds a child and returns it. */
  add(child: string | Markup): Markup {
    const added = typeof child === 'string' ? new Markup(child) : child;
    this.children.push(added);
    return added;
  }

  write(writer: XmlWriter): void {
    if (this.#name === 'Relationship') writer.start(this.#name, dataNs.msdata, 'msdata');
    else writer.start(this.#name, ns.xsd, 'xs');
    for (const [name, namespace, value] of this.#attributes) {
      if (namespace === ns.xmlns) writer.declare(name, value);
      else writer.attribute(name, namespace, value);
    }
    for (const child of this.children) child.write(writer);
    writer.end(this.expanded);
  }
}
