import { randomUUID } from 'node:crypto';
import { escapeAttribute } from '@samewire/codecs';
import { publishWcf } from '@samewire/wsdl';
import type { ServicePlan } from '../service-plan.js';
import { type Addresses, endpointUrl } from './addresses.js';

/** A service's metadata. It is written once, when first asked for, and given each caller's address. */
export class Description {
  readonly #plan: ServicePlan;
  readonly #marks: Addresses;
  #published: ReturnType<typeof publishWcf> | undefined;

  constructor(plan: ServicePlan, stem: string) {
    this.#plan = plan;
    this.#marks = { http: `http://${randomUUID()}`, tcp: randomUUID(), stem };
  }

  /** By its query in lower case, such as `xsd=xsd0`. */
  document(query: string, addresses: Addresses): string | undefined {
    const text = this.#publish().documents.get(query);
    return text && this.#addressed(text, addresses);
  }

  /** The `Metadata` element of a MEX answer. */
  metadata(addresses: Addresses): string {
    return this.#addressed(this.#publish().metadata, addresses);
  }

  #publish(): ReturnType<typeof publishWcf> {
    if (this.#published) return this.#published;
    const endpoints = this.#plan.endpoints.map((endpoint) => ({
      ...endpoint,
      address: endpointUrl(endpoint, this.#marks),
    }));
    return (this.#published = publishWcf({ ...this.#plan, endpoints }, this.#marks.http));
  }

  #addressed(text: string, addresses: Addresses): string {
    const { http, tcp } = this.#marks;
    const url = escapeAttribute(addresses.http);
    return text
      .replaceAll(http, () => url)
      .replaceAll(http.replace(/^http/, 'ws'), () => url.replace(/^http/, 'ws'))
      .replaceAll(tcp, () => escapeAttribute(addresses.tcp));
  }
}
