import { type Answer, html, pageWriter } from '@samewire/http';
import { bindingOptions } from '@samewire/soap';
import type { ServicePlan } from '../service-plan.js';

/** What a browser gets at the service's address. With `metadata` off, it tells only the name. */
export function servicePage(plan: ServicePlan, address: string, metadata: boolean): Answer {
  const { name, endpoints, mexAddresses } = plan;
  const header = html`<h1>${name}</h1>`;
  if (!metadata) {
    const main = html`<p>Metadata publishing for this service is currently disabled.</p>`;
    return pageWriter({})(200, name, header, main);
  }
  const sections = endpoints.map(
    ({ address: rest, binding, contract: { contract, operations } }) =>
      html`<h2><code>${address + rest}</code></h2>
        <p>${contract.name} over ${bindingOptions(binding).kind}Binding. ${contract.doc}</p>
        <ul>
          ${operations.map(({ name, source }) => html`<li><code>${name}</code> ${source.doc}</li>`)}
        </ul>`,
  );
  const exchanges = mexAddresses.map((rest) => html` MEX is at <code>${address + rest}</code>.`);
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
