import { hashPassword } from '@samewire/security';
import { Command } from 'commander';
import type { Terminal } from '../terminal.js';
import { secretIn } from './secrets.js';

export function hashPasswordCommand(terminal: Terminal): Command {
  return new Command('hash-password')
    .description('Reads a password from standard input, and prints its salted scrypt hash.')
    .action(async () => {
      const password = secretIn(await terminal.readInput());
      if (!/^.+$/.test(password)) throw new Error('Give one password on standard input.');
      terminal.print(await hashPassword(password));
    });
}
