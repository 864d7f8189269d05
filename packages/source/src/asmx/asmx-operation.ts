import { type Field, type Operation, operation, type SoapStyle, t } from '@samewire/core';
import { defined, definedIfAny, unless } from '@samewire/wsdl';
import { type Attribute, attribute, attributes } from '../facts/attributes.js';
import { commentOf } from '../facts/doc-comment.js';
import type { MethodFacts, TypeFacts } from '../facts/facts.js';
import { shortName } from '../facts/source.js';
import { Unsupported } from '../facts/unsupported.js';
import { type Fields, signatureOf } from '../services/signatures.js';
import type { Mappers } from '../types/mappers.js';
import { keyed } from '../types/type-mapper.js';
import { namedInXml } from '../types/xml-fields.js';
import { parameterField, parameterFields, rootOf } from '../types/xml-parameters.js';
import type { XmlTypes } from '../types/xml-types.js';
import type { WebMethod } from './web-methods.js';

export interface AsmxClass {
  readonly mappers: Mappers;
  /** The class, and then its bases. */
  readonly lineage: readonly TypeFacts[];
  readonly style: SoapStyle;
  readonly isScript: boolean;
}

/** What a `[SoapDocument…]` or `[SoapRpc…]` attribute says, without what is left at `Default`. */
export function styleOf(rpc: Attribute | undefined, document: Attribute | undefined): SoapStyle {
  const word = <Word extends string>(...names: string[]) =>
    unless((rpc ?? document)?.word<Word>(...names), 'default' as Word);
  return defined({
    style: rpc ? 'rpc' : document && 'document',
    use: word<'literal' | 'encoded'>('use'),
    parameters: word<'wrapped' | 'bare'>('parameterStyle', 'paramStyle'),
  });
}

/** The types of the format that an operation of this style has. */
export function typesFor({ mappers, isScript }: AsmxClass, { use, style }: SoapStyle): XmlTypes {
  if ((use ?? (style === 'rpc' ? 'encoded' : 'literal')) === 'encoded') return mappers.encoded;
  return isScript ? mappers.script : mappers.literal;
}

const writesResponse = /\bResponse\s*\.\s*(Write\w*|BinaryWrite|TransmitFile|Output\w*)\b/i;

export function asmxOperation(service: AsmxClass, key: string, method: WebMethod): Operation {
  const { source } = service.mappers;
  const { declared, implemented } = method;
  const web = attribute(declared, 'WebMethod')!;
  const rpc = attribute(declared, 'SoapRpcMethod');
  const document = attribute(declared, 'SoapDocumentMethod');
  const soap = rpc ?? document;
  const own = styleOf(rpc, document);
  // [SoapRpcMethod] is encoded unless it says otherwise, and [SoapDocumentMethod] follows its class.
  const inherited = typesFor(service, service.style).mode === 'encoded' ? 'encoded' : 'literal';
  const follows = document && service.style.style !== 'rpc';
  const use = own.use ?? (rpc ? 'encoded' : !soap || follows ? inherited : 'literal');
  const style = { ...service.style, ...own, use };
  const types = typesFor(service, style);
  const isRpc = style.style === 'rpc';

  const siblings = service.lineage.flatMap(({ methods = [] }) => methods);
  const { name, inputs, outputs, result } = signatureOf(
    source,
    declared,
    siblings.map((each) => source.method(each)),
  );
  const fields = (slots: typeof inputs, taken: string[] = []) =>
    keyed(parameterFields(types, slots, isRpc), namedInXml, taken);
  const headers = headersOf(service, types, declared);
  const script = attribute(declared, 'ScriptMethod');
  const transaction = web.word('transactionOption');
  const usual = (service.style.use ?? (isRpc ? 'encoded' : 'literal')) as string;
  const binding = bindingOf(service, method, soap?.text('binding'));
  const element = (setting: string, usual: string) =>
    unless(document?.text(setting) || undefined, usual);
  return operation<Fields, Field | undefined, Fields, Fields, Fields>(
    defined({
      input: fields(inputs),
      output: result && parameterField(types, { ...result, name: `${key}Result` }, isRpc),
      out: fields(outputs, result ? ['result'] : []),
      requestHeaders: headers.request,
      responseHeaders: headers.response,
      action: soap?.text('action'),
      oneWay: soap?.flag('oneWay') || undefined,
      // A page's method has the session unless it says otherwise.
      session: (web.flag('enableSession') ?? implemented.static) || undefined,
      cacheDuration: web.number('cacheDuration') || undefined,
      writesResponse: writesResponse.test(implemented.text ?? '') || undefined,
      transaction: /^require/.test(transaction ?? '') ? { scope: true } : undefined,
      doc: web.text('description') || undefined,
      ...commentOf(declared.doc === undefined ? implemented : declared),
      soap: definedIfAny({
        name: unless(name, key),
        style: unless(own.style, service.style.style ?? 'document'),
        use: use === usual ? undefined : use,
        parameters: unless(own.parameters, service.style.parameters ?? 'wrapped'),
        binding: binding?.name,
        requestElement: element('requestElementName', key),
        requestNamespace: soap?.text('requestNamespace') ?? binding?.namespace,
        responseElement: unless(soap?.text('responseElementName') || undefined, `${key}Response`),
        responseNamespace: soap?.text('responseNamespace') ?? binding?.namespace,
        faultHeaders: headers.fault.length > 0 ? headers.fault : undefined,
        httpRoot: result && types.itemOf(result.type) && rootOf(types, result.type)?.name,
      }),
      script: definedIfAny({
        useHttpGet: script?.flag('useHttpGet') || undefined,
        responseFormat: unless(script?.word<'json' | 'xml'>('responseFormat'), 'json'),
        xmlSerializeString: script?.flag('xmlSerializeString') || undefined,
      }),
    }),
  );
}

/** The `[WebServiceBinding]` that a method names, or that its interface has. */
function bindingOf({ lineage }: AsmxClass, method: WebMethod, stated: string | undefined) {
  const all = lineage.flatMap((each) => attributes(each, 'WebServiceBinding'));
  const given = stated ? all.find((each) => each.text('name') === stated) : method.binding?.given;
  const name = stated || given?.text('name') || method.binding?.name;
  const home = attribute(lineage[0], 'WebService')?.text('namespace') ?? 'http://tempuri.org/';
  const namespace = unless(given?.text('namespace', 'ns') || undefined, home);
  return name === undefined ? undefined : { name, namespace };
}

function headersOf({ lineage }: AsmxClass, types: XmlTypes, method: MethodFacts) {
  const { source } = types;
  const headers = { request: {} as Fields, response: {} as Fields, fault: [] as string[] };
  for (const header of attributes(method, 'SoapHeader')) {
    const member = header.text('memberName') ?? '';
    const id = lineage.map(({ mentioned }) => mentioned?.[member]).find(Boolean);
    if (id === undefined) throw new Unsupported(`its header ${member} is no member of the class`);
    // Headers of no particular type are in context.soap.unknownHeaders.
    if (id.startsWith('System.Web.Services.Protocols.')) continue;
    const { name = shortName(source.type(id)), namespace } = rootOf(types, id) ?? {};
    const field = t.field(types.type(id), { xml: defined({ namespace }) });
    const directions = header.words('direction').join() || 'in';
    if (/^in/.test(directions)) headers.request[name] = field;
    if (/out|fault/i.test(directions)) headers.response[name] = field;
    if (/fault/.test(directions)) headers.fault.push(name);
  }
  return headers;
}
