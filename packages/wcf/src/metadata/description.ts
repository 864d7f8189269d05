import { randomUUID } from 'node:crypto';
import { escapeAttribute } from '@samewire/codecs';
import { type PublishedEndpoint, publishWcf, type WcfMetadata } from '@samewire/wsdl';
import type { PlannedEndpoint, ServicePlan } from '../service-plan.js';
import { type Addresses, endpointUrl } from './addresses.js';

/** A service's metadata. It is written once for each scheme, and given each caller's address. */
export class Description {
  readonly #plan: ServicePlan;
  readonly #marks: Addresses;
  /** By the mark that stands for the service's URL. The policies for HTTPS are others. */
  readonly #published = new Map<string, WcfMetadata>();

  constructor(plan: ServicePlan, stem: string) {
    this.#plan = plan;
    this.#marks = { http: `http://${randomUUID()}`, tcp: randomUUID(), stem };
  }

  /** By its query in lower case, such as `xsd=xsd0`. */
  document(query: string, addresses: Addresses): string | undefined {
    const text = this.#publish(addresses).documents.get(query);
    return text && this.#addressed(text, addresses);
  }

  /** The `Metadata` element of a MEX answer. */
  metadata(addresses: Addresses): string {
    return this.#addressed(this.#publish(addresses).metadata, addresses);
  }

  #marksFor({ http }: Addresses): Addresses {
    const marks = this.#marks;
    return /^https:/i.test(http) ? { ...marks, http: marks.http.replace(':', 's:') } : marks;
  }

  #publish(addresses: Addresses): WcfMetadata {
    const marks = this.#marksFor(addresses);
    let published = this.#published.get(marks.http);
    if (published) return published;
    const endpoints = this.#plan.endpoints.map((endpoint) => ({
      ...endpoint,
      address: endpointUrl(endpoint, marks),
      credentials: credentialsOf(endpoint),
    }));
    published = publishWcf({ ...this.#plan, endpoints }, marks.http);
    this.#published.set(marks.http, published);
    return published;
  }

  #addressed(text: string, addresses: Addresses): string {
    const { http, tcp } = this.#marksFor(addresses);
    const url = escapeAttribute(addresses.http);
    return text
      .replaceAll(http, () => url)
      .replaceAll(http.replace(/^http/, 'ws'), () => url.replace(/^http/, 'ws'))
      .replaceAll(tcp, () => escapeAttribute(addresses.tcp));
  }
}

/** An endpoint may have authenticators that its binding does not name. No policy tells of a JWT. */
function credentialsOf({ security }: PlannedEndpoint): PublishedEndpoint['credentials'] {
  const kinds = security.authentication?.map(({ kind }) => kind) ?? [];
  if (kinds.includes('anonymous')) return [];
  return kinds.flatMap((kind) => {
    if (kind === 'negotiate') return 'windows';
    return kind === 'basic' || kind === 'certificate' ? kind : [];
  });
}
