import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { callCommand } from './commands/call.js';
import { diffCommand } from './commands/diff.js';
import { hashPasswordCommand } from './commands/hash-password.js';
import { importCommand } from './commands/import.js';
import { replayCommand } from './commands/replay.js';
import { Reported } from './commands/reported.js';
import { serveCommand } from './commands/serve.js';
import type { Terminal } from './terminal.js';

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
  for (const command of [
    importCommand(terminal),
    serveCommand(terminal),
    callCommand(terminal),
    replayCommand(terminal),
    diffCommand(terminal),
    hashPasswordCommand(terminal),
  ]) {
    program.addCommand(command.copyInheritedSettings(program));
  }
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof Reported) return 1;
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    terminal.warn(`error: ${error instanceof Error ? error.message : String(error)}`);
    return 2;
  }
}

function version(): string {
  // The manifest of `samewire` lies three folders up from both the source and the build.
  const manifest = createRequire(import.meta.url)('../../../package.json') as { version: string };
  return manifest.version;
}
