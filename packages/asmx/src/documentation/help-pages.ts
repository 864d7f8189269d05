import { type Answer, html, type Html } from '@samewire/http';
import { mapHttpOperations, mapService, type OperationMapping } from '@samewire/soap';
import type { HttpOperationMapping, ServiceMapping } from '@samewire/soap';
import type { AsmxSettings } from '../options.js';
import { page } from './page.js';
import { plainForm } from './plain-form.js';
import { signature } from './signature.js';
import { soapForms } from './soap-forms.js';

/** The list of operations, or the page of the one that `key` names. */
export function helpPages(
  service: ServiceMapping,
  { protocols }: AsmxSettings,
): (key: string | undefined, address: string, caller: { local: boolean }) => Answer {
  let overHttp: HttpOperationMapping[] | undefined;
  const back = html`<nav><a href="?">← ${service.name}</a></nav>`;

  return (key, address, caller) => {
    if (!key) return overview(service, address);
    const operation = service.operations.find((operation) => operation.key === key);
    if (!operation) {
      const header = html`${back}
        <h1>No such operation</h1>
        <p>${service.name} has no operation named <code>${key}</code>.</p>`;
      return page(404, service.name, header, operationList(service));
    }

    const post = protocols.httpPost === 'localhost' ? caller.local : protocols.httpPost;
    const method = post ? 'post' : protocols.httpGet ? 'get' : undefined;
    // A mapping of its own, since this adds types and the endpoint's scopes are in use.
    const http =
      method &&
      (overHttp ??= mapHttpOperations(mapService(service.contract))).find(
        (mapping) => mapping.operation.key === key,
      );
    const header = html`${back}
      <h1>${key}</h1>
      <p class="faint"><code>${operation.name}${signature(operation.source)}</code></p>
      ${description(operation.source.doc)}`;
    const forms = html`${http && plainForm(http, method, address)}
    ${soapForms(service, operation, protocols)}`;
    return page(200, `${key} – ${service.name}`, header, forms);
  };
}

function overview(service: ServiceMapping, address: string): Answer {
  const header = html`<h1>${service.name}</h1>
    <p class="faint"><code>${address}</code></p>
    ${description(service.contract.doc)}
    <nav><a href="?WSDL">Service description (WSDL)</a><a href="?disco">Discovery</a></nav>`;
  return page(200, `${service.name} Web Service`, header, operationList(service));
}

function operationList({ operations }: ServiceMapping): Html {
  const item = ({ key, source }: OperationMapping) =>
    html`<li>
      <a href="?op=${encodeURIComponent(key)}">${key}</a>
      <code class="faint">${signature(source)}</code>
      ${description(source.doc)}
    </li>`;
  const sorted = [...operations].sort((a, b) => a.key.localeCompare(b.key, 'en'));
  return html`<section>
    <h2>Operations</h2>
    <ul>
      ${sorted.map(item)}
    </ul>
  </section>`;
}

/** .NET passes a description on as HTML. Here it may come from an imported file, so it is text. */
function description(doc: string | undefined): Html | undefined {
  return doc ? html`<p class="doc">${doc.trim()}</p>` : undefined;
}
