import {
  DataContractJson,
  DataContractScope,
  type JsonNode,
  parseJson,
  PlainJson,
  ScriptReaders,
  ScriptTypes,
  ScriptWriters,
  XmlTextReader,
} from '@samewire/codecs';
import { contract, ContractError, type FieldSource, operation, toField } from '@samewire/core';
import { mapService, readEnvelope, ServiceCodecs, soap11 } from '@samewire/soap';
import { jsonMutations } from '../mutations/json.js';
import { Random } from '../random.js';
import type { Sample, Target } from '../target.js';
import { recordedServices } from './asmx-services.js';
import { fixtureJson, fixtureModule } from './fixtures.js';
import { anyMode, isBadMessage, limits } from './reading.js';

interface Codec {
  read(state: ReturnType<typeof anyMode> & { limits: typeof limits }, node: JsonNode): unknown;
  write(value: unknown): string;
}

function sampleOf(text: string, syntax: 'strict' | 'lenient' | 'dataContract', codec: Codec) {
  const read: Sample['read'] = (bytes, random) => {
    const node = parseJson(bytes.toString(), { ...limits, syntax });
    codec.write(codec.read({ ...anyMode(random), limits }, node));
  };
  return { bytes: Buffer.from(text), read };
}

/** What .NET's DataContractJsonSerializer wrote and read, for that codec and for plain JSON. */
async function dataContractSamples(): Promise<Sample[]> {
  const folder = 'packages/codecs/src/data-contract-json';
  const { recordedContracts } = await fixtureModule<{
    recordedContracts: Record<string, FieldSource>;
  }>(`${folder}/recorded-contracts.ts`);
  const recorded = fixtureJson<Record<string, { type: string; input?: string; output?: string }[]>>(
    `${folder}/recorded/dotnet.json`,
  );
  return Object.values(recorded)
    .flat()
    .flatMap(({ type, input, output }) => {
      const field = toField(recordedContracts[type]!, 'value');
      const scope = new DataContractScope({ clrNamespace: 'Shop' });
      const codec = new DataContractJson(scope).value(scope.root('value', field));
      const plain = new PlainJson(contract('I', {}, { Get: operation({ output: field }) }));
      const text = input ?? output ?? 'null';
      return [sampleOf(text, 'dataContract', codec), sampleOf(text, 'strict', plain.value(field))];
    });
}

/** The values of the recorded ASMX requests, as plain JSON and as a script service has them. */
async function asmxSamples(): Promise<Sample[]> {
  const samples = new Map<string, Sample>();
  for (const { contract: source, messages } of await recordedServices()) {
    const service = mapService(source);
    const [codecs, plain] = [new ServiceCodecs(service), new PlainJson(source)];
    const types = new ScriptTypes(source, [service.literal, service.encoded]);
    const [readers, writers] = [new ScriptReaders(types), new ScriptWriters(types)];
    for (const mapping of service.operations) {
      const [key, field] = [...mapping.source.input][0] ?? [];
      if (!key || !field) continue;
      const formats = {
        strict: () => plain.value(field),
        lenient: () => ({ read: readers.root(key, field), write: writers.root(key, field) }),
      };
      const { codec } = codecs.of(mapping, soap11).request;
      for (const text of messages.filter((each) => RegExp(`[<:]${mapping.key}[ >]`).test(each))) {
        for (const syntax of ['strict', 'lenient'] as const) {
          try {
            const reader = new XmlTextReader(text, limits);
            reader.nextContent();
            const { values } = readEnvelope({ ...anyMode(new Random(1)), reader }, codec);
            const json = formats[syntax]();
            const written = json.write(values[key]);
            samples.set(syntax + mapping.key + written, sampleOf(written, syntax, json));
          } catch (error) {
            // Some requests were recorded to be refused, and script services lack some types.
            if (!isBadMessage(error) && !(error instanceof ContractError)) throw error;
          }
        }
      }
    }
  }
  return [...samples.values()];
}

export default {
  samples: [...(await dataContractSamples()), ...(await asmxSamples())],
  mutations: jsonMutations,
  refuses: isBadMessage,
} satisfies Target;
