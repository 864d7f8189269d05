import { decodeName } from '@samewire/codecs';
import { type Field, type Operation, operation, type QName, t } from '@samewire/core';
import { ImportError } from '../../documents/import-error.js';
import { defined, definedIfAny, unless } from '../defined.js';
import { hasXmlName, type Member, namedField, withKeys } from '../xml-serializer/fields.js';
import type { TypeImporter } from '../xml-serializer/type-importer.js';
import type { BoundMessage, BoundOperation } from './bound-operations.js';
import {
  barePart,
  rpcParameter,
  wrappedParameters,
  type Wrapper,
  type Wrappers,
  wrappersOf,
} from './parameters.js';
import { type ContractHead, defaultsOf, type FullStyle, styleChanges } from './soap-defaults.js';

/** An operation whose key and style are settled. */
export interface PlannedOperation {
  readonly key: string;
  readonly bound: BoundOperation;
  readonly style: FullStyle;
  readonly wrappers: Wrappers | undefined;
}

export function planOperation(
  types: TypeImporter,
  key: string,
  bound: BoundOperation,
): PlannedOperation {
  const { request, response } = bound;
  if (response && response.encoded !== request.encoded) {
    throw new ImportError(bound.at, `${bound.name} is literal one way and encoded the other.`);
  }
  const wrappers = wrappersOf(types, bound);
  const style: FullStyle = {
    style: bound.style,
    use: request.encoded ? 'encoded' : 'literal',
    parameters: wrappers || bound.style === 'rpc' ? 'wrapped' : 'bare',
    binding: bound.port.portType.name,
  };
  return { key, bound, style, wrappers };
}

/** `http` is the same operation in a GET or POST binding, which shows more of the C# method. */
export function importSoapOperation(
  types: TypeImporter,
  head: ContractHead,
  { key, bound, style, wrappers }: PlannedOperation,
  http: BoundOperation | undefined,
): Operation {
  const inherited = head.options.soap ?? {};
  const settings = defined({
    name: unless(bound.name, key),
    ...styleChanges(style, inherited, inherited.service ?? head.name),
  });
  const usual = defaultsOf(head, key, settings);
  const rpc = style.style === 'rpc';

  const parameters = (message: BoundMessage | undefined, wrapper: Wrapper | undefined) => {
    if (wrapper) return wrappedParameters(types, wrapper);
    return (message?.parts ?? []).map((part) =>
      rpc
        ? rpcParameter(types, part)
        : barePart(types, part, message!.namespace, usual.typeNamespace),
    );
  };
  const headers = (message: BoundMessage | undefined) =>
    (message?.headers ?? []).map(({ part, namespace }) => {
      const header = barePart(types, part, namespace ?? part.type?.namespace, usual.typeNamespace);
      if (hasXmlName(header)) return header;
      throw new ImportError(part.at, 'a header with a substitution group is not supported.');
    });
  const element = (
    message: BoundMessage | undefined,
    wrapper: QName | undefined,
    fallback: QName | undefined,
  ) => {
    const namespace =
      rpc && message ? (message.namespace ?? bound.port.portType.namespace) : undefined;
    return {
      name: unless(wrapper?.name, fallback?.name),
      namespace: unless(wrapper?.namespace ?? namespace, fallback?.namespace),
    };
  };

  const inputs = withParameterNames(parameters(bound.request, wrappers?.request), http);
  const outputs = parameters(bound.response, wrappers?.response);
  // .NET offers no method with `out` or `ref` parameters by GET or POST.
  const result = http && outputs.length === 1 ? outputs[0] : resultOf(key, bound, inputs, outputs);
  const request = element(bound.request, wrappers?.request, usual.request);
  const response = element(bound.response, wrappers?.response, usual.response);
  const others = outputs.filter((member) => member !== result);
  return operation<Fields, Field | undefined, Fields, Fields, Fields>(
    defined({
      input: withKeys(inputs),
      output: result && namedField(result, `${key}Result`),
      out: withKeys(others, result ? ['result'] : []),
      requestHeaders: withKeys(headers(bound.request)),
      responseHeaders: withKeys(headers(bound.response)),
      action: unless(bound.action, usual.action),
      oneWay: bound.response ? undefined : true,
      doc: bound.doc,
      soap: definedIfAny({
        ...settings,
        requestElement: request.name,
        requestNamespace: request.namespace,
        responseElement: response.name,
        responseNamespace: response.namespace,
        httpRoot: collectionRoot(result, http),
      }),
    }),
  );
}

type Fields = Record<string, Field>;

/** Collections of one item type share a schema type, so the type cannot tell which has a root. */
function collectionRoot(result: Member | undefined, http: BoundOperation | undefined) {
  const type = result?.field.type;
  const name = http?.response?.parts[0]?.element?.name;
  if (type?.kind !== 'array' || name?.startsWith('ArrayOf')) return undefined;
  return unless(name, type.name);
}

function withParameterNames(inputs: Member[], http: BoundOperation | undefined): Member[] {
  const names = http?.request.parts.map(({ name }) => decodeName(name));
  if (names?.length !== inputs.length) return inputs;
  return inputs.map(({ name, field }, index) => {
    const parameter = names[index]!;
    return { name, field: parameter === name ? field : t.field(field, { parameter }) };
  });
}

/** The rest of a response's members are `out` parameters. */
export function resultOf(
  key: string,
  { name, messageName, parameterOrder, response, style }: BoundOperation,
  inputs: readonly Member[],
  outputs: readonly Member[],
): Member | undefined {
  const [first, second] = outputs;
  if (!first || /attribute/i.test(first.field.role)) return undefined;
  if (parameterOrder && style === 'rpc') {
    return parameterOrder.includes(response!.parts[0]!.name) ? undefined : first;
  }
  if ([key, name, messageName].some((stem) => first.name === `${stem}Result`)) return first;
  const alsoInput = hasXmlName(first) && inputs.some((input) => input.name === first.name);
  return second || alsoInput ? undefined : first;
}
