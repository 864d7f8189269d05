import { randomUUID } from 'node:crypto';
import { escapeAttribute } from '@samewire/codecs';
import { publishWcf } from '@samewire/wsdl';
import type { ServicePlan } from '../service-plan.js';

/** A service's metadata. It is written once, when first asked for, and given each caller's address. */
export class Description {
  readonly #plan: ServicePlan;
  readonly #mark = `http://${randomUUID()}`;
  #published: ReturnType<typeof publishWcf> | undefined;

  constructor(plan: ServicePlan) {
    this.#plan = plan;
  }

  /** By its query in lower case, such as `xsd=xsd0`. */
  document(query: string, address: string): string | undefined {
    const text = this.#publish().documents.get(query);
    return text && this.#addressed(text, address);
  }

  /** The `Metadata` element of a MEX answer. */
  metadata(address: string): string {
    return this.#addressed(this.#publish().metadata, address);
  }

  #publish(): ReturnType<typeof publishWcf> {
    if (this.#published) return this.#published;
    const endpoints = this.#plan.endpoints.map((endpoint) => ({
      ...endpoint,
      address: this.#mark + endpoint.address,
    }));
    return (this.#published = publishWcf({ ...this.#plan, endpoints }, this.#mark));
  }

  #addressed(text: string, address: string): string {
    return text.split(this.#mark).join(escapeAttribute(address));
  }
}
