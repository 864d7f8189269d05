import { readFileSync } from 'node:fs';
import { asmx } from '@samewire/asmx';
import {
  DataContractFormat,
  DataContractScope,
  parseXml,
  WcfTextWriter,
  XmlTextReader,
} from '@samewire/codecs';
import { startHost } from '@samewire/host';
import { limitsSchema } from '@samewire/http';
import { implement } from '@samewire/runtime';
import { mapService } from '@samewire/soap';
import { publishWsdl } from '@samewire/wsdl';
import { lostInPublishing } from '../published-wsdl/comparison.js';
import { importFixture } from './fixtures.js';
import { askRules, rulesFile } from './rules-cases.js';

const { wsdl, samples, ...answers } = JSON.parse(readFileSync(rulesFile, 'utf8'));

let rules;
let data;
beforeAll(async () => {
  [rules, data] = (await importFixture('rules')).services.map(({ contract }) => contract);
});

test("classes with no attributes give Mono's WSDL", () => {
  const protocols = { soap11: true, soap12: true, httpGet: true, httpPost: true };
  const ours = publishWsdl(mapService(rules), {
    address: 'http://localhost/Rules.asmx',
    protocols,
  });
  // A GET or a POST needs no `countSpecified` here, and may still send it.
  const lost = lostInPublishing(wsdl, ours).filter(
    (line) => !/^(GET|POST) operation Optional/.test(line),
  );
  expect(lost).toEqual([]);
});

test("they give Mono's answers, where a List<T> is never null and an array may be", async () => {
  const echo = ({ value }) => value;
  const keys = ['EchoBasket', 'EchoList', 'EchoNote', 'Declared', 'Inherited'];
  const service = implement(rules, Object.fromEntries(keys.map((key) => [key, echo])));
  const logger = { info() {}, warn() {}, error() {} };
  const host = await startHost({ port: 0, endpoints: [asmx('/Rules.asmx', service, { logger })] });
  try {
    expect(await askRules(host.origin)).toMatchObject(answers);
  } finally {
    await host.close();
  }
});

const texts = (node) => (node.kind === 'text' ? [node.text] : node.children.flatMap(texts));

// Mono's MarshalByRefObject lacks the one field that .NET Framework's has.
const identity =
  '<__identity i:nil="true" xmlns="http://schemas.datacontract.org/2004/07/System"/>';
const written = texts(parseXml(samples)).map((xml) => xml.replace('<_buffer>', `${identity}$&`));

test.each(written.map((xml, index) => [/\w+/.exec(xml)[0], xml, index]))(
  "%s has the DataContractSerializer's bytes",
  (_, xml, index) => {
    const scope = new DataContractScope();
    const root = scope.root('value', [...data.operations.Take.input.values()][index]);
    const codec = new DataContractFormat(scope).element(root);
    const reader = new XmlTextReader(xml, limitsSchema.parse({}));
    reader.nextContent();
    const writer = new WcfTextWriter();
    codec.write(writer, codec.read({ reader, mode: 'strict', onDropped() {} }));
    expect(writer.toString()).toBe(xml);
  },
);
