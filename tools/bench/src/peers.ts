import type { Format } from './formats.js';
import type { Load } from './loads.js';
import type { Traffic } from './traffic/drive.js';
import { echoTraffic, restTraffic, soapTraffic } from './traffic/http-traffic.js';
import { tcpTraffic } from './traffic/tcp-traffic.js';

export interface Peer {
  readonly name: string;
  readonly title: string;
  /** The formats beside which it is measured. */
  readonly formats: readonly Format[];
  /** Set for Samewire reached in another way, which gets only these loads. */
  readonly loads?: readonly string[];
  /** Before each load's rounds. The first load gets twice this. */
  readonly warmUpSeconds: number;
  traffic(port: number, load: Load, format: Format): Traffic | Promise<Traffic>;
}

const soap = { formats: ['asmx', 'wcf'], warmUpSeconds: 3, traffic: soapTraffic } as const;
const way = { ...soap, loads: ['add', 'records-100'] };

export const subject: Peer = { ...soap, name: 'samewire', title: 'Samewire' };

export const peers: readonly Peer[] = [
  subject,
  // .NET compiles hot code twice more: with instruments, and then by what they saw.
  { ...soap, name: 'soapcore', title: 'SoapCore', warmUpSeconds: 7 },
  { ...soap, name: 'soap', title: 'npm soap' },
  { ...soap, name: 'mono', title: 'Mono ASMX', formats: ['asmx'] },
  { ...soap, name: 'echo', title: 'Bare echo', warmUpSeconds: 1, traffic: echoTraffic },
  { ...way, name: 'answered', title: 'With a fallback, answered here', formats: ['asmx'] },
  {
    ...way,
    name: 'passed',
    title: 'With a fallback, passed on',
    formats: ['asmx'],
    traffic: echoTraffic,
  },
  { ...way, name: 'rest', title: 'REST, plain JSON', formats: ['wcf'], traffic: restTraffic },
  { ...way, name: 'net.tcp', title: 'net.tcp, binary XML', formats: ['wcf'], traffic: tcpTraffic },
];
