import { plainHeaderName, type PlainOperation, statusOfFault, urlForm } from '@samewire/codecs';
import { type Contract, t, TypedFault } from '@samewire/core';
import { type Answer, html } from '@samewire/http';
import { sampleValue, sampleValues, transactionHeader } from '@samewire/runtime';
import { type About, type HelpInput, type HelpOperation, sampleText } from '../help/help-model.js';
import { helpPage } from '../help/help-page.js';
import { sampleResult } from '../help/samples.js';
import { problem } from './problems.js';
import type { OperationRoute, RoutedService } from './routes.js';

export function plainHelp(about: About, services: readonly RoutedService[]): Answer {
  return helpPage(
    about,
    services.map(({ name, service, routes }) => {
      return { name, doc: service.contract.doc, operations: routes.map(describe) };
    }),
    html`<a href="openapi.json">OpenAPI 3.1</a>`,
  );
}

function describe({
  service: { contract },
  codec,
  method,
  template,
}: OperationRoute): HelpOperation {
  const { key, operation, body } = codec.route;
  const input = sampleValues(operation.input, contract);
  const result = sampleText(() => codec.writeResult(sampleResult(operation, contract)));
  const faults = [...operation.faults].map(([name, { detail }]) => {
    const fault = new TypedFault(name, sampleValue(detail, contract, name), 'What went wrong.');
    const write = () =>
      problem(statusOfFault(fault), fault.message, { members: codec.faultMembers(fault) }).body;
    return { label: `Sample fault: ${name}`, text: sampleText(write) };
  });
  const raw = codec.streams?.request !== undefined;
  const contentType = raw ? 'application/octet-stream' : 'application/json';
  const text = raw ? 'Any bytes' : sampleText(() => codec.writeBody(input));
  return {
    name: operation.name ?? key,
    doc: operation.doc,
    method,
    template,
    inputs: inputsOf(codec, contract, input),
    bodies: body.size > 0 ? [{ contentType, text }] : [],
    samples: [{ label: 'Sample answer', text: result }, ...faults],
  };
}

function inputsOf(codec: PlainOperation, contract: Contract, input: Record<string, unknown>) {
  const { requestHeaders, transaction } = codec.route.operation;
  const inAddress = codec.parameters.map(
    ({ key, field, variable, queryName, write }): HelpInput => ({
      place: queryName === undefined ? 'path' : 'query',
      name: queryName ?? variable,
      field,
      text: sampleText(() => write(input[key]).join('\n')),
      repeats: urlForm(field) === 'repeated',
    }),
  );
  const headers = [...requestHeaders].map(([key, field]): HelpInput => {
    const write = () => codec.requestHeaders.write({ [key]: sampleValue(field, contract, key) });
    const text = sampleText(() => write()[0]?.[1]);
    return { place: 'header', name: plainHeaderName(key), field, text };
  });
  if ((transaction?.flow ?? 'notAllowed') !== 'notAllowed') {
    headers.push({
      place: 'header',
      name: transactionHeader,
      field: t.field(t.string, {}),
      text: '',
    });
  }
  return [...inAddress, ...headers];
}
