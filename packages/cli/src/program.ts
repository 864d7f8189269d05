import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { Reported } from './commands/reported.js';
import type { Terminal } from './terminal.js';

const commands = new Map<string, () => Promise<(terminal: Terminal) => Command>>([
  ['import', async () => (await import('./commands/import.js')).importCommand],
  ['serve', async () => (await import('./commands/serve.js')).serveCommand],
  ['call', async () => (await import('./commands/call.js')).callCommand],
  ['replay', async () => (await import('./commands/replay.js')).replayCommand],
  ['diff', async () => (await import('./commands/diff.js')).diffCommand],
  ['hash-password', async () => (await import('./commands/hash-password.js')).hashPasswordCommand],
]);

/** Runs the command line, and gives its exit status: 0 fine, 1 a fault, 2 could not run. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  const program = new Command('samewire')
    .description('Serves ASMX and WCF services from TypeScript, to clients that do not change.')
    .version(version())
    .exitOverride()
    .showHelpAfterError('Add --help to see the options.')
    .configureOutput({
      writeOut: (text) => terminal.print(text.trimEnd()),
      writeErr: (text) => terminal.warn(text.trimEnd()),
    });
  // Each takes time and memory to load, so only the one that is named is loaded.
  const named = commands.get(args[0] ?? '');
  for (const load of named ? [named] : commands.values()) {
    program.addCommand((await load())(terminal).copyInheritedSettings(program));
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

function version(): string {
  // The manifest of `samewire` lies three folders up from both the source and the build.
  const manifest = createRequire(import.meta.url)('../../../package.json') as { version: string };
  return manifest.version;
}
