import {
  DataContractFormat,
  DataContractScope,
  WcfTextWriter,
  type XmlReader,
  XmlTextReader,
} from '@samewire/codecs';
import { type FieldSource, toField, type Type } from '@samewire/core';
import {
  findBodyElement,
  mapService,
  readEnvelope,
  ServiceCodecs,
  versionOf,
  writeMessage,
} from '@samewire/soap';
import type { Random } from '../random.js';
import { recordedServices } from './asmx-services.js';
import { fixtureLines, fixtureModule } from './fixtures.js';
import { anyMode, isBadMessage, limits } from './reading.js';

/** A real message and its codec, which reads values and writes them back as an echo would. */
export interface TypedMessage {
  readonly text: string;
  echo(reader: XmlReader, random: Random): void;
}

function outlineOf(text: string) {
  try {
    const reader = new XmlTextReader(text, limits);
    reader.nextContent();
    const version = versionOf(reader.namespace);
    return version && { version, element: findBodyElement(reader)?.name };
  } catch (error) {
    if (isBadMessage(error)) return undefined;
    throw error;
  }
}

/** XmlSerializer messages, literal and encoded, with DataSets among them. */
export async function soapMessages(): Promise<TypedMessage[]> {
  return (await recordedServices()).flatMap(({ contract, messages }) => {
    const service = mapService(contract);
    const codecs = new ServiceCodecs(service);
    return messages.flatMap((text): TypedMessage[] => {
      const { version, element } = outlineOf(text) ?? {};
      const operation = service.operations.find(({ key }) =>
        [key, `${key}Response`].includes(element ?? ''),
      );
      if (!version || !operation) return [];
      const { request, response } = codecs.of(operation, version);
      const message = element === operation.key ? request : (response ?? request);
      const echo: TypedMessage['echo'] = (reader, random) => {
        reader.nextContent();
        const state = { ...anyMode(random), reader, verbatimDataSets: random.oneIn(2) };
        writeMessage(message, readEnvelope(state, message.codec).values, { values: {} });
      };
      return [{ text, echo }];
    });
  });
}

interface DataContracts {
  readonly contractOptions: ConstructorParameters<typeof DataContractScope>[0];
  readonly knownTypes: readonly Type[];
  typeNamed(name: string): FieldSource;
}

/** What .NET's DataContractSerializer wrote and read. */
export async function dataContractMessages(): Promise<TypedMessage[]> {
  const { contractOptions, knownTypes, typeNamed } = await fixtureModule<DataContracts>(
    'tools/interop/src/data-contract/contracts.ts',
  );
  const cases = fixtureLines<{ type: string; place: string; input?: string; output?: string }>(
    'tools/interop/data-contract/recorded/dotnet.jsonl',
  );
  return cases.flatMap(({ type, place, input, output }): TypedMessage[] => {
    const text = input ?? output;
    if (place !== 'document' || text === undefined) return [];
    const scope = new DataContractScope(contractOptions);
    for (const known of knownTypes) scope.type(known);
    const element = scope.root('value', toField(typeNamed(type), type));
    const { read, write } = new DataContractFormat(scope).element(element);
    const echo: TypedMessage['echo'] = (reader, random) => {
      reader.acceptsControls = true;
      if (reader.nextContent() !== 'start') return;
      write(new WcfTextWriter(), read({ ...anyMode(random), reader }));
    };
    return [{ text, echo }];
  });
}
