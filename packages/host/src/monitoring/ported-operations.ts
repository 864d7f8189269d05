import type { IncomingMessage, ServerResponse } from 'node:http';
import { isLocalCaller, replayMarks, send } from '@samewire/http';
import type { Service } from '@samewire/runtime';

/**
 * For a replay's request: marks its answer, or answers with the list of operations and gives true.
 * Only this machine gets the list, since a guarded service keeps its operations' names to itself.
 */
export function answerReplay(
  request: IncomingMessage,
  response: ServerResponse,
  services: readonly Service[],
  tcpOrigin: string | undefined,
): boolean {
  const isLocal = isLocalCaller(request);
  response.setHeader(replayMarks.header, isLocal ? 'lists' : 'marks');
  if (!isLocal || request.url !== replayMarks.operationsPath) return false;
  const operations = services.flatMap(({ name: given, contract, handlers }) =>
    Object.keys(contract.operations).map((name) => ({
      service: given ?? contract.name,
      name,
      ported: handlers.has(name),
    })),
  );
  const tcpPort = tcpOrigin && Number(new URL(tcpOrigin).port);
  const body = JSON.stringify({ version: 1, operations, tcpPort });
  send(response, { status: 200, contentType: 'application/json', body });
  return true;
}
