import { Command, CommanderError } from 'commander';
import { Reported } from './commands/reported.js';
import { ownPackage } from './own-package.js';
import type { Terminal } from './terminal.js';

interface Subcommand {
  readonly name: string;
  readonly summary: string;
  load(): Promise<(terminal: Terminal) => Command>;
}

const subcommands: readonly Subcommand[] = [
  {
    name: 'import',
    summary: 'turn a WSDL into typed contracts, handlers to fill in and a config',
    load: async () => (await import('./commands/import/import.js')).importCommand,
  },
  {
    name: 'serve',
    summary: 'serve a config, or a WSDL directly',
    load: async () => (await import('./commands/serve/serve.js')).serveCommand,
  },
  {
    name: 'call',
    summary: 'call an operation, and print its result as JSON',
    load: async () => (await import('./commands/call/call.js')).callCommand,
  },
  {
    name: 'replay',
    summary: 'send recorded requests to a host, and compare its answers',
    load: async () => (await import('./commands/replay/replay.js')).replayCommand,
  },
  {
    name: 'status',
    summary: 'say how far the migration has come, by operation',
    load: async () => (await import('./commands/status/status.js')).statusCommand,
  },
  {
    name: 'extract',
    summary: "write a recording's DataSet schemas, or Jest cases for an operation",
    load: async () => (await import('./commands/extract/extract.js')).extractCommand,
  },
  {
    name: 'diff',
    summary: 'say which changes between two versions of a service break its clients',
    load: async () => (await import('./commands/diff/diff.js')).diffCommand,
  },
  {
    name: 'hash-password',
    summary: 'hash a password for userStore()',
    load: async () => (await import('./commands/hash-password.js')).hashPasswordCommand,
  },
];

/** Runs the command line, and gives its exit status: 0 fine, 1 a fault, 2 could not run. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  const program = new Command('samewire')
    .description('Serves ASMX and WCF services from TypeScript, to clients that do not change.')
    .version(ownPackage().manifest.version)
    .exitOverride()
    .showHelpAfterError('Add --help to see the options.')
    .configureOutput({
      writeOut: (text) => terminal.print(text.trimEnd()),
      writeErr: (text) => terminal.warn(text.trimEnd()),
    });
  // Each takes time and memory to load, so only the one that is named is loaded.
  const named = args.find((word) => word !== 'help' && !word.startsWith('-'));
  for (const { name, summary, load } of subcommands) {
    const command = name === named ? (await load())(terminal) : new Command(name);
    program.addCommand(command.summary(summary).copyInheritedSettings(program));
  }
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof Reported) return 1;
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    terminal.warn(`error: ${error instanceof Error ? error.message : String(error)}`);
    if (isUntrusted(error)) {
      const how = args[0] === 'call' ? 'add --ca FILE' : 'set NODE_EXTRA_CA_CERTS to its PEM file';
      terminal.warn(`To trust the certificate's issuer, ${how}.`);
    }
    return 2;
  }
}

/** An old server on an intranet often has a certificate of the company's own. */
function isUntrusted(error: unknown): boolean {
  if (!error) return false;
  const { code, cause } = error as NodeJS.ErrnoException;
  return /SELF_SIGNED|UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)/.test(String(code)) || isUntrusted(cause);
}
