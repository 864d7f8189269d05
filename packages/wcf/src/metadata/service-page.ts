import { type Answer, html, pageWriter } from '@samewire/http';
import { bindingOptions } from '@samewire/soap';
import type { ServicePlan } from '../service-plan.js';
import { type Addresses, endpointUrl, urlOn } from './addresses.js';

/** What a browser gets at the service's address. With `metadata` off, it tells only the name. */
export function servicePage(plan: ServicePlan, addresses: Addresses, metadata: boolean): Answer {
  const { name, endpoints, mexEndpoints } = plan;
  const address = addresses.http;
  const header = html`<h1>${name}</h1>`;
  if (!metadata) {
    const main = html`<p>Metadata publishing for this service is currently disabled.</p>`;
    return pageWriter({})(200, name, header, main);
  }
  const sections = endpoints.map((endpoint) => {
    const { contract, operations } = endpoint.contract;
    return html`<h2><code>${endpointUrl(endpoint, addresses)}</code></h2>
      <p>${contract.name} over ${bindingOptions(endpoint.binding).kind}Binding. ${contract.doc}</p>
      <ul>
        ${operations.map(({ name, source }) => html`<li><code>${name}</code> ${source.doc}</li>`)}
      </ul>`;
  });
  const exchanges = mexEndpoints.map(
    (mex) => html` MEX is at <code>${urlOn(mex.transport, mex, addresses)}</code>.`,
  );
  const main = html`<p>
      To make a client, give <code>svcutil</code> or <code>samewire import</code> the
      <a href="${address}?wsdl">service description</a>, or the same in a
      <a href="${address}?singleWsdl">single file</a>.${exchanges}
    </p>
    ${sections}`;
  // Visual Studio follows this link when it is given the service's own address.
  const head = html`<link rel="alternate" type="text/xml" href="${address}?disco" />`;
  return pageWriter({ head })(200, name, header, main);
}
