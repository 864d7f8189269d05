import { join } from 'node:path';
import { interopFolder } from '../folders.js';

export const rulesFile = join(interopFolder, 'source/recorded/rules-mono.json');

const nil = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"';
const item = '<Item><Id>1</Id></Item>';

/** The operation and the parameters of each call. */
const calls = {
  absentMembers: ['EchoBasket', '<value/>'],
  nilMembers: ['EchoBasket', `<value><List ${nil}/><Array ${nil}/></value>`],
  allMembers: [
    'EchoBasket',
    `<value><Name>n</Name><Property>p</Property><List>${item}</List><Old>${item}</Old>` +
      '<Tags><string>t</string></Tags><Retired>1</Retired><Pair><First>1</First></Pair></value>',
  ],
  absentList: ['EchoList', ''],
  root: ['EchoNote', '<note xmlns="urn:notes"><Text>t</Text></note>'],
  absentRoot: ['EchoNote', ''],
  declared: ['Declared', '<value>1</value>'],
  inherited: ['Inherited', '<value>2</value>'],
  samples: ['Samples', ''],
};

/** A server's answer to each call. */
export async function askRules(origin: string): Promise<Record<string, string>> {
  const answers: Record<string, string> = {};
  for (const [name, [operation, parameters]] of Object.entries(calls)) {
    const body =
      '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>' +
      `<${operation} xmlns="urn:rules">${parameters}</${operation}></Body></Envelope>`;
    const headers = { 'content-type': 'text/xml', soapaction: `urn:rules/${operation}` };
    const response = await fetch(`${origin}/Rules.asmx`, { method: 'POST', headers, body });
    answers[name] = await response.text();
  }
  return answers;
}
