import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** By command: its arguments, its flags, and each value that a flag lists as a choice. */
export type CommandFlags = Record<string, string[]>;

/** Reads the help of the command that is built under `root`, all in one process. */
export function commandFlags(root: string): CommandFlags {
  const program = pathToFileURL(join(root, 'dist/lib/cli/program.js'));
  const script = `import { run } from ${JSON.stringify(program)};
    async function help(...words) {
      let text = '';
      await run([...words, '--help'], { print: (line) => (text += line) });
      return text;
    }
    const pages = { samewire: await help() };
    const names = pages.samewire.split('Commands:')[1].match(/(?<=^  )(?!help )[a-z-]+/gm);
    for (const name of names) pages['samewire ' + name] = await help(name);
    console.log(JSON.stringify(pages));`;
  const args = ['--input-type=module', '--eval', script];
  const output = execFileSync(process.execPath, args, { encoding: 'utf8' });
  const pages = Object.entries(JSON.parse(output) as Record<string, string>);
  return Object.fromEntries(pages.map(([command, help]) => [command, flagsIn(help)]));
}

/** A value's name is only help, so `--out <dir>` becomes `--out <>`. */
export function flagsIn(help: string): string[] {
  const [usage = ''] = help.replace('[options]', '').split('\n');
  const shape = (text: string) => text.replace(/(?<=[<[])[^>\]]*?(?=(\.\.\.)?[>\]])/g, '');
  const positional = (usage.match(/[<[]\S+/g) ?? []).map((word, at) => `${at + 1}: ${shape(word)}`);
  const flags = help
    .split(/^ {2}(?=-)/m)
    .slice(1)
    .flatMap((entry) => {
      const [, short, long = '', value = ''] = /^(?:(-\w), )?(\S+)( [<[]\S+)?/.exec(entry)!;
      const choices = /\(choices:((?:\s+"[^"]*",?)+)/.exec(entry)?.[1]?.match(/"[^"]*"/g) ?? [];
      return [
        ...(short ? [short] : []),
        long + shape(value),
        ...choices.map((each) => `${long} ${each}`),
      ];
    });
  return [...positional, ...flags];
}

/** What a released command line could hold, and today's cannot. */
export function lostFlags(released: CommandFlags, today: CommandFlags): string[] {
  // An argument may become optional, or come to take several values.
  const forms = (flag: string) =>
    /^\d/.test(flag)
      ? [flag, flag.replace('<', '[').replace('>', ']')].flatMap((each) => [
          each,
          each.replace(/(?<!\.)[>\]]/, '...$&'),
        ])
      : [flag];
  return Object.entries(released).flatMap(([command, flags]) => {
    const now = today[command];
    if (!now) return [`${command} is gone`];
    const lost = flags.filter((flag) => !forms(flag).some((form) => now.includes(form)));
    const added = now.filter(
      (flag) => /^\d+: </.test(flag) && !flags.some((old) => forms(old).includes(flag)),
    );
    return [
      ...lost.map((flag) => `${command} ${flag} is gone`),
      ...added.map((flag) => `${command} ${flag} is new and required`),
    ];
  });
}
