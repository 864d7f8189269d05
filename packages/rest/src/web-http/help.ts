import { PlainJson, type Values } from '@samewire/codecs';
import { answerFields, type Contract } from '@samewire/core';
import { type Answer, html } from '@samewire/http';
import { sampleValues } from '@samewire/runtime';
import { type HelpInput, type HelpOperation, sampleText } from '../help/help-model.js';
import { helpPage } from '../help/help-page.js';
import type { BodyCodecs, WebFormat, WebRoute } from '@samewire/soap';

export function webHttpHelp(contract: Contract, routes: readonly WebRoute[]): Answer {
  const { name, doc } = contract;
  const json = new PlainJson(contract);
  const operations = routes.map((route) => describe(contract, json, route));
  return helpPage({ title: name }, [{ name: 'Operations', doc, operations }], html``);
}

function describe(contract: Contract, json: PlainJson, route: WebRoute): HelpOperation {
  const { key, operation, method, template, responseFormat } = route;
  const input = sampleValues(operation.input, contract);
  const output = sampleValues(answerFields(operation), contract);
  const inputs = route.parameters.map(({ key, field, variable, queryName }): HelpInput => {
    // QueryStringConverter reads the text that plain JSON gives a simple value.
    const text = () => String(JSON.parse(json.value(field).write(input[key])));
    const simple =
      !field.repeated && (field.type.kind === 'primitive' || field.type.kind === 'enum');
    const place = queryName === undefined ? 'path' : 'query';
    return { place, name: queryName ?? variable, field, text: simple ? sampleText(text) : '' };
  });
  const requestFormat = operation.web?.requestFormat ?? responseFormat;
  return {
    name: operation.name ?? key,
    doc: operation.doc,
    method,
    template,
    inputs,
    bodies: samplesOf(route.request, requestFormat, input).map(([format, text]) => {
      return { contentType: `application/${format}`, text };
    }),
    samples: samplesOf(route.response, responseFormat, output).map(([format, text]) => {
      return { label: `Sample answer in ${format.toUpperCase()}`, text };
    }),
  };
}

function samplesOf(codecs: BodyCodecs | undefined, first: WebFormat, values: Values) {
  return [...new Set([first, 'xml', 'json'] as const)].flatMap((format) => {
    const codec = codecs?.[format];
    return codec ? [[format, sampleText(() => codec.write(values))] as const] : [];
  });
}
