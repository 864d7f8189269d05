import {
  answerFields,
  type Contract,
  type Field,
  type FieldMap,
  type Operation,
} from '@samewire/core';
import type { ServicePlan } from '../config/plan-services.js';
import { endpointSource, hostSource, serviceOptionsSource } from './generate-config.js';
import { generateContracts } from './generate-contracts.js';
import { formsIdentifiers, formsSource } from './generate-forms.js';
import { Identifiers, isFreeIdentifier, isIdentifierName } from './identifiers.js';
import { ModuleScope } from './module-scope.js';
import {
  commentLines,
  formatSource,
  memberKey,
  property,
  propertyKey,
  stringLiteral,
} from './source-text.js';
import { memberType } from './value-types.js';

/** The three files of an imported service. They import each other by these names. */
export interface GeneratedProject {
  readonly files: Readonly<Record<'contract.ts' | 'handlers.ts' | 'samewire.config.ts', string>>;
  readonly typeCount: number;
}

/** What the handlers and the config call one contract and its handlers. */
interface Binding {
  readonly contract: Contract;
  readonly specifier: string;
  readonly name: string;
  readonly handlers: string;
}

type Plan = Pick<ServicePlan, 'port' | 'tcp' | 'pipe' | 'services'>;

export async function generateProject(plan: Plan): Promise<GeneratedProject> {
  const contracts = plan.services.map((service) => service.contract);
  const { source, exportNames, typeCount } = await generateContracts(contracts);
  const identifiers = new Identifiers([
    ...['defineConfig', 'Error', 'Handlers', 'handlers', 'Partial'],
    ...formsIdentifiers,
  ]);
  const bindings = [...new Set(contracts)].map((contract, index): Binding => {
    const exported = exportNames.get(contract)!;
    const name = identifiers.claim(exported);
    const specifier = name === exported ? name : `${exported} as ${name}`;
    const handlers = index === 0 ? 'handlers' : identifiers.claim(`handlersOf${name}`);
    return { contract, specifier, name, handlers };
  });
  const files = {
    'contract.ts': source,
    'handlers.ts': await formatSource(handlersModule(new ModuleScope(contracts), bindings)),
    'samewire.config.ts': await formatSource(configModule(plan, bindings)),
  };
  return { files, typeCount };
}

function handlersModule(scope: ModuleScope, bindings: readonly Binding[]): string {
  const objects = bindings.map(({ contract, name, handlers }, index) => {
    const stubs = Object.entries(contract.operations).map(([key, each]) =>
      stub(scope, key, each, contract.callback !== undefined),
    );
    const type = `Partial<Handlers<typeof ${name}>>`;
    const notes = sessionNotes(scope, contract).map((line) => `// ${line}\n`);
    return `${notes.length > 0 ? '\n' : ''}${notes.join('')}${index > 0 ? 'export ' : ''}const ${handlers}: ${type} = {\n${stubs.join('\n')}};\n`;
  });
  return `import type { Handlers } from 'samewire';
    import type { ${bindings.map((each) => each.specifier).join(', ')} } from './contract.js';

    // Uncomment an operation and write it. Until then it answers with a fault that names it, or with
    // sample values under "samewire serve --mock". Importing again leaves this file alone.
    ${objects.join('\n')}
    export default handlers;
  `;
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
function stub(scope: ModuleScope, key: string, operation: Operation, isDuplex: boolean): string {
  const names = [...operation.input.keys()];
  const short = names.every(
    (name) => isFreeIdentifier(name) && name !== 'Error' && !(isDuplex && name === 'context'),
  );
  const fits = short && `${key}${names.join(', ')}`.length < 70;
  const parameter = names.length === 0 ? '' : fits ? `{ ${names.join(', ')} }` : 'input';
  const parameters = isDuplex ? `${parameter || '_input'}, context` : parameter;
  const notes = [
    ...(operation.doc?.trim() ? [operation.doc] : []),
    ...signature(scope, operation),
    ...(operation.initiating === false ? ['Cannot begin a session'] : []),
    ...(operation.terminating ? ['Ends the session'] : []),
  ];
  const lines = [
    `${propertyKey(key)}: async (${parameters}) => {`,
    ...notes.flatMap((note) => commentLines(note, 88)).map((line) => `  // ${line}`),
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

function configModule({ services, ...host }: Plan, bindings: readonly Binding[]): string {
  const forms = formsSource(services);
  const entries = bindings.map(({ contract, name, handlers }) => {
    const own = services.filter((each) => each.contract === contract);
    const endpoints = own.flatMap((service) =>
      service.endpoints.map((each) =>
        endpointSource(each, service.isFromSource, forms.authenticationOf(each, service)),
      ),
    );
    return `{
      ${property('contract', name)},
      ${property('handlers', handlers)},
      ${serviceOptionsSource(own[0]!)}endpoints: [${endpoints.join(', ')}],
    }`;
  });
  const others = bindings.slice(1).map((each) => each.handlers);
  return `import { defineConfig } from 'samewire';
    ${forms.imports}import { ${bindings.map((each) => each.specifier).join(', ')} } from './contract.js';
    import handlers${others.length > 0 ? `, { ${others.join(', ')} }` : ''} from './handlers.js';

    ${forms.declarations}export default defineConfig({
      ${hostSource({ ...host, services })}services: [${entries.join(', ')}],
    });
  `;
}
