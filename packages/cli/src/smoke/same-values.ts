import { clientGaps, connect, disconnect, methodName } from '@samewire/client';
import { Fault } from '@samewire/core';
import { compareAnswers, formatDifference } from '@samewire/migrate';
import type { Service } from '@samewire/runtime';
import type { ImportedDescription } from '@samewire/wsdl';
import { operationJson } from '../commands/call/json.js';
import { configured, described, type Target } from '../commands/call/targets.js';
import type { Config } from '@samewire/samewire';
import type { SmokeCheck, SmokeOptions } from './options.js';

interface Project {
  readonly old: ImportedDescription;
  readonly config: Config;
  readonly services: readonly Service[];
  newServer(): Promise<string>;
}

/** One for each operation that has a handler, so that a newly ported one cannot be forgotten. */
export function sameValueChecks(project: Project, options: SmokeOptions): SmokeCheck[] {
  const { oldServer } = options;
  const calls = new Map(Object.entries(options.calls ?? {}));
  const all = project.services.flatMap(({ contract, handlers }) =>
    Object.keys(contract.operations).map((key) => ({
      contract,
      key,
      title: `${contract.name}.${key}`,
      ported: handlers.has(key),
    })),
  );
  for (const name of calls.keys()) {
    if (all.some(({ key, title }) => name === key || name === title)) continue;
    throw new Error(`smokeChecks: calls: no operation is named ${name}.`);
  }
  const ported = all.filter((each) => each.ported);
  if (!oldServer || ported.length === 0) {
    const skip = oldServer ? 'no operation has a handler yet' : 'there is no old server (OLD_URL)';
    const run = () => Promise.reject(new Error(`Nothing was compared: ${skip}.`));
    return [{ name: 'both servers give the same values', skip, run }];
  }

  // The config may have gained endpoints that the old server lacks.
  const placeOf = ({ path, names }: Target) => `${path?.toLowerCase()} ${names[0]}`;
  const oldPlaces = new Set(described(project.old).map(placeOf));
  const targets = configured(project.config).filter(
    (each) => oldPlaces.has(placeOf(each)) && isOnHttp(each),
  );
  return ported.map(({ contract, key, title }) => {
    const inputs = calls.get(title) ?? calls.get(key);
    const target = targets.find((each) => each.contract === contract);
    return {
      name: `both servers give the same values for ${title}`,
      skip: inputs?.length === 0 ? 'its list of calls is empty' : undefined,
      async run() {
        if (!inputs) {
          throw new Error(
            `${key} has a handler, and nothing in "calls". Give it inputs, or [] to leave it out.`,
          );
        }
        if (!target)
          throw new Error(`${contract.name} has no HTTP endpoint that the old WSDL has too.`);
        const lines: string[] = [];
        for (const input of inputs) {
          const text = typeof input === 'string' ? input : JSON.stringify(input);
          const ask = (origin: string) => answerOf(target, origin, key, text, options);
          // The old server is not called for a host that cannot start.
          const newServer = await project.newServer();
          const [expected, actual] = [await ask(oldServer), await ask(newServer)];
          const found = compareAnswers(expected, actual, {
            operation: title,
            ignore: options.ignore,
          });
          if (found.length > 0)
            lines.push(`For ${text}`, ...found.map((each) => `  ${formatDifference(each, key)}`));
        }
        if (lines.length > 0) throw new Error(lines.join('\n'));
      },
    };
  });
}

function isOnHttp({ options: { binding }, path }: Target): boolean {
  if (!path?.startsWith('/')) return false;
  const kind = typeof binding === 'string' ? binding : binding?.kind;
  if (kind === 'netTcp' || kind === 'netNamedPipe') return false;
  return !binding || clientGaps(binding).length === 0;
}

/** The result or the fault as plain JSON, which keeps every digit and tick. */
async function answerOf(
  target: Target,
  origin: string,
  key: string,
  input: string,
  options: SmokeOptions,
) {
  const json = operationJson(target.contract, key);
  const answer = (status: number, text: string) => ({
    status,
    headers: [['Content-Type', 'application/json']] as const,
    body: Buffer.from(text),
  });
  const values = json.readInput(input);
  const client = connect(target.contract, origin + target.path, {
    retry: false,
    ...target.options,
    ...options.connect,
  });
  try {
    return answer(200, json.writeResult(await client[methodName(key)]!(values)));
  } catch (error) {
    if (!Fault.is(error)) throw error;
    return answer(500, json.writeFault(error));
  } finally {
    await disconnect(client);
  }
}
