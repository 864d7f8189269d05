import { IndentingXmlWriter, parseXml, textOf, writeNode } from '@samewire/codecs';
import type { FieldMap } from '@samewire/core';
import { sampleValue } from '@samewire/runtime';
import { type OperationMapping, type ServiceMapping, writeSampleRequest } from '@samewire/soap';
import { html, type Html, trusted } from '@samewire/http';

type Version = '1.1' | '1.2';

/** An editable sample request for each SOAP version that is on. The first is unfolded. */
export function soapForms(
  service: ServiceMapping,
  operation: OperationMapping,
  protocols: { soap11: boolean; soap12: boolean },
): Html[] {
  const samples = (fields: FieldMap) =>
    Object.fromEntries(
      [...fields].map(([key, field]) => [key, sampleValue(field, service.contract)]),
    );
  const input = samples(operation.source.input);
  const headers = samples(operation.source.requestHeaders);
  const versions = (['1.1', '1.2'] as const).filter((version) =>
    version === '1.1' ? protocols.soap11 : protocols.soap12,
  );
  return versions.map((version, index) => {
    const request = writeSampleRequest(service, operation, version, input, headers);
    return soapForm(version, operation.action, indented(request), index === 0);
  });
}

function indented(request: string): string {
  const writer = new IndentingXmlWriter(/^<\?xml.*?\?>/.exec(request)?.[0]);
  writeNode(writer, parseXml(request));
  return textOf(writer.finish()).replaceAll('\r\n', '\n');
}

function soapForm(version: Version, action: string, request: string, open: boolean): Html {
  const headers =
    version === '1.1'
      ? { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: `"${action}"` }
      : { 'Content-Type': `application/soap+xml; charset=utf-8; action="${action}"` };
  const shown = Object.entries(headers).map(([name, value]) => `${name}: ${value}`);
  // For browsers that cannot fit the box to its text. A long line wraps.
  const rows = String(
    request.split('\n').reduce((sum, line) => sum + Math.ceil(line.length / 90), 1),
  );
  return html`<section data-kind="soap" data-headers="${JSON.stringify(headers)}">
    <details ${open && trusted('open')}>
      <summary>SOAP ${version}</summary>
      <pre class="faint">${shown.join('\n')}</pre>
      <form>
        <textarea aria-label="Request" rows="${rows}" spellcheck="false">${request}</textarea>
        <button>Send</button><output></output>
      </form>
      <pre class="answer"></pre>
    </details>
  </section>`;
}
