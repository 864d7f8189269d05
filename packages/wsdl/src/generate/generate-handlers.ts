import {
  answerFields,
  type Contract,
  type Field,
  type FieldMap,
  type Operation,
} from '@samewire/core';
import { Identifiers, isFreeIdentifier, isIdentifierName } from './identifiers.js';
import type { ModuleScope } from './module-scope.js';
import { commentOn } from './source-comment.js';
import {
  commentLines,
  formatSource,
  memberKey,
  property,
  propertyKey,
  quotedLines,
  stringLiteral,
} from './source-text.js';
import { memberType } from './value-types.js';

/** The method that implemented an operation. Its text goes into a file, so it must have no secret. */
export interface OriginalMethod {
  /** Such as `Admin/Orders.svc.cs`. */
  readonly place: string;
  readonly text: string | undefined;
}

export interface HandledContract {
  readonly contract: Contract;
  /** What the `contract.ts` beside the handlers exports it as. */
  readonly exportName: string;
  /** What the module exports its handlers as. */
  readonly handlersName: string;
  /** By operation. */
  readonly originals?: ReadonlyMap<string, OriginalMethod> | undefined;
}

/** A `handlers.ts`, with a stub for each operation. */
export function generateHandlers(
  scope: ModuleScope,
  contracts: readonly HandledContract[],
): Promise<string> {
  const identifiers = new Identifiers([
    ...['Error', 'Handlers', 'handlers', 'Partial', 'ResultOf'],
    ...contracts.map(({ handlersName }) => handlersName),
  ]);
  const specifiers: string[] = [];
  const objects = contracts.map(({ contract, exportName, handlersName, originals }) => {
    const name = identifiers.claim(exportName);
    specifiers.push(name === exportName ? name : `${exportName} as ${name}`);
    const stubs = Object.keys(contract.operations).map((key) =>
      stub(scope, { contract, name, key }, originals?.get(key)),
    );
    const declared = handlersName === 'default' ? 'const handlers' : `export const ${handlersName}`;
    const notes = sessionNotes(scope, contract).map((line) => `// ${line}\n`);
    return `${notes.length > 0 ? '\n' : ''}${notes.join('')}${declared}: Partial<Handlers<typeof ${name}>> = {\n${stubs.join('\n')}};\n`;
  });
  return formatSource(`import type { Handlers, ResultOf } from 'samewire';
    import type { ${specifiers.join(', ')} } from './contract.js';

    // Uncomment an operation and write it. Until then it answers with a fault that names it, or with
    // sample values under "samewire serve --mock". Importing again keeps what you write here.
    ${objects.join('\n')}
    export default handlers;
  `);
}

/** What a WSDL says of the whole contract that its handlers should know. */
function sessionNotes(scope: ModuleScope, { sessionMode, callback }: Contract): string[] {
  const session =
    "Each client has a session. All share this object, so keep a client's state in " +
    "context.channel.items, or give the config a factory to have WCF's instance for each session.";
  const callbacks = Object.entries(callback?.operations ?? {}).map(([key, each]) => {
    const member = isIdentifierName(key) ? `.${key}` : `[${stringLiteral(key)}]`;
    return `context.callback${member}() calls the client. ${signature(scope, each).join('. ')}.`;
  });
  const notes = [...(sessionMode === 'required' ? [session] : []), ...callbacks];
  return notes.flatMap((note) => commentLines(note, 96));
}

/** A comment, since any function here would count as the operation's handler. */
function stub(
  scope: ModuleScope,
  { contract, name, key }: { contract: Contract; name: string; key: string },
  original: OriginalMethod | undefined,
): string {
  const operation = contract.operations[key]!;
  const isDuplex = contract.callback !== undefined;
  const names = [...operation.input.keys()];
  const short = names.every(
    (each) => isFreeIdentifier(each) && each !== 'Error' && !(isDuplex && each === 'context'),
  );
  const fits = short && `${key}${names.join(', ')}`.length < 70;
  const parameter = names.length === 0 ? '' : fits ? `{ ${names.join(', ')} }` : 'input';
  const parameters = isDuplex ? `${parameter || '_input'}, context` : parameter;
  const doc = commentOn(operation);
  const notes = [
    ...(doc?.trim() ? [doc] : []),
    ...signature(scope, operation),
    ...(operation.initiating === false ? ['Cannot begin a session'] : []),
    ...(operation.terminating ? ['Ends the session'] : []),
    ...(original ? [`From ${original.place}`] : []),
  ];
  const comments = [
    ...notes.flatMap((note) => commentLines(note, 88)),
    ...(original?.text ? quotedLines(original.text) : []),
  ];
  const literal = isIdentifierName(key) ? `'${key}'` : stringLiteral(key);
  const lines = [
    `${propertyKey(key)}: async (${parameters}): Promise<ResultOf<typeof ${name}, ${literal}>> => {`,
    ...comments.map((line) => `  // ${line}`),
    `  throw new Error('Not written yet.');`,
    '},',
  ];
  // TypeScript would take the member that every object inherits for the handler.
  const inherited =
    key in Object.prototype ? `${property(key, 'undefined')}, // Replace with:\n` : '';
  return inherited + lines.map((line) => `// ${line}\n`).join('');
}

function signature(scope: ModuleScope, operation: Operation): string[] {
  const typeOf = (field: Field) => {
    const text = memberType(scope, field).text.replace(/\(([\w$]+)\)/g, '$1');
    return field.optional && !field.repeated ? `${text} | undefined` : text;
  };
  const shape = (fields: FieldMap) =>
    `{ ${[...fields].map(([key, field]) => `${memberKey(key)}: ${typeOf(field)}`).join(', ')} }`;
  const { input, output, out, requestHeaders, responseHeaders } = operation;
  const result =
    out.size > 0 ? shape(answerFields(operation)) : output ? typeOf(output) : 'nothing';
  const part = (label: string, fields: FieldMap) =>
    fields.size > 0 ? [`${label} ${shape(fields)}`] : [];
  return [
    ...part('Takes', input),
    ...part('Reads context.requestHeaders', requestHeaders),
    ...part('Sets context.responseHeaders', responseHeaders),
    `Returns ${result}`,
  ];
}
