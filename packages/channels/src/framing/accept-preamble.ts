import { ChannelError, ConnectionLost } from '../message-channel.js';
import type { Connection } from './connection.js';
import type { FramingEndpoint } from './framing-endpoint.js';
import { FramingFault } from './framing-fault.js';
import { expectRecord, readText, unexpected } from './read-records.js';
import { knownEncodings, maxNameBytes, maxViaBytes, modes, Record, upgrades } from './records.js';

export type FindEndpoint = (via: URL) => FramingEndpoint | undefined;

export interface Preamble {
  readonly via: URL;
  readonly contentType: string;
  readonly endpoint: FramingEndpoint;
}

/** Reads a client's preamble and does its upgrade. The acknowledgement is left to the endpoint. */
export async function acceptPreamble(
  connection: Connection,
  find: FindEndpoint,
): Promise<Preamble> {
  await expectRecord(connection, Record.version, 'the version record');
  const [major] = await connection.bytes(2);
  if (major !== 1) {
    throw new FramingFault('UnsupportedVersion', `The framing has the version ${major}, not 1.`);
  }
  await expectRecord(connection, Record.mode, 'the mode record');
  const mode = await connection.byte();
  if (mode !== modes.duplex && mode !== modes.singleton) {
    throw new FramingFault(
      'UnsupportedMode',
      `The framing mode ${mode} is not one for a connection.`,
    );
  }
  await expectRecord(connection, Record.via, 'the via record');
  const address = await readText(connection, 'address', maxViaBytes, 'ViaTooLong');
  const contentType = await readEncoding(connection);

  const via = URL.canParse(address) ? new URL(address) : undefined;
  const endpoint = via && find(via);
  if (!endpoint) {
    const message = `No endpoint has the address ${JSON.stringify(address)}.`;
    throw new FramingFault('EndpointNotFound', message);
  }
  if (mode !== modes[endpoint.mode]) {
    const [ours, theirs] =
      mode === modes.duplex ? ['streamed', 'buffered'] : ['buffered', 'streamed'];
    const message = `${via.pathname} is ${ours}, but the client's transfer mode is ${theirs}.`;
    throw new FramingFault('UnsupportedMode', message);
  }
  if (!endpoint.accepts(contentType)) {
    const message = `${via.pathname} does not take the encoding ${JSON.stringify(contentType)}.`;
    throw new FramingFault('ContentTypeInvalid', message);
  }
  await acceptUpgrade(connection, endpoint, via.pathname);
  if (endpoint.admit) {
    await endpoint.admit(connection.socket);
    // Its time may have run out meanwhile, or the host may be stopping.
    if (connection.failure) throw connection.failure;
  }
  return { via, contentType, endpoint };
}

async function readEncoding(connection: Connection): Promise<string> {
  const type = await connection.byte();
  if (type === Record.extensibleEncoding) {
    return readText(connection, 'content type', maxNameBytes, 'ContentTypeTooLong');
  }
  if (type !== Record.knownEncoding) throw await unexpected(connection, type, 'an encoding record');
  const number = await connection.byte();
  const known = knownEncodings[number];
  if (known) return known;
  throw new FramingFault('ContentTypeInvalid', `There is no encoding with the number ${number}.`);
}

async function acceptUpgrade(
  connection: Connection,
  { upgrade }: FramingEndpoint,
  where: string,
): Promise<void> {
  const type = await connection.byte();
  if (type === Record.preambleEnd) {
    if (!upgrade) return;
    const message = `${where} needs TLS, but the client's security mode is None. Make it Transport.`;
    throw new FramingFault('UpgradeInvalid', message);
  }
  if (type !== Record.upgradeRequest)
    throw await unexpected(connection, type, "the preamble's end");
  const asked = await readText(connection, 'upgrade', maxNameBytes, 'ContentTypeTooLong');
  if (asked !== upgrade?.protocol) {
    throw new FramingFault('UpgradeInvalid', mismatch(asked, where, upgrade !== undefined));
  }
  void connection.write(Buffer.of(Record.upgradeResponse));
  try {
    await connection.upgrade(upgrade);
    await expectRecord(connection, Record.preambleEnd, "the preamble's end");
  } catch (cause) {
    // .NET judges the host's certificate once the handshake is over, and leaves without a word.
    const hint =
      cause instanceof ConnectionLost
        ? " The client may not trust the host's certificate, or may expect another name in it."
        : '';
    const message = `The upgrade to ${asked} failed: ${(cause as Error).message}${hint}`;
    throw new ChannelError(message, { cause });
  }
}

function mismatch(asked: string, where: string, secured: boolean): string {
  if (asked === upgrades.windows) {
    const fix = secured
      ? 'set <transport clientCredentialType> to None or Certificate, as the endpoint has it'
      : 'set <security mode="None"/>';
    return (
      `The client of ${where} asks for Windows credentials (${asked}), its binding's default, ` +
      `which Samewire cannot check. In the client's binding, ${fix}.`
    );
  }
  const offered = secured ? 'has TLS' : 'has the security mode None';
  return `The client asks for ${JSON.stringify(asked)}, but ${where} ${offered}. Give both the same security.`;
}
