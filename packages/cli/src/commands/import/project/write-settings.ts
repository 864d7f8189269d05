import { type DeclaredSetting, generateDatabases, generateSettings } from '@samewire/wsdl';
import type { ProjectFolder } from './project-folder.js';

/** `settings.ts`, and `database.ts` if there is a database. */
export async function settingsModules(
  declared: readonly DeclaredSetting[],
): Promise<Record<string, string>> {
  if (declared.length === 0) return {};
  const databases = await generateDatabases(declared);
  return {
    'settings.ts': await generateSettings(declared),
    ...(databases !== undefined && { 'database.ts': databases }),
  };
}

/** Adds the variables that `.env` and `.env.example` lack. Only the first has values. */
export function writeEnvironment(
  folder: ProjectFolder,
  declared: readonly DeclaredSetting[],
  values: ReadonlyMap<string, string>,
): void {
  const needed = declared.filter(({ fallback }) => fallback === undefined);
  const add = (path: string, heading: string, lineOf: (setting: DeclaredSetting) => string) => {
    const present = folder.read(path);
    const known: string[] = present?.match(/(?<=^[#\s]*(?:export )?)\w+(?=\s*=)/gm) ?? [];
    const lines = needed.filter(({ variable }) => !known.includes(variable)).map(lineOf);
    if (lines.length === 0) return;
    folder.write(path, `${(present ?? heading).trimEnd()}\n${lines.join('\n')}\n`);
    folder.list(path, present === undefined ? 'written' : 'merged');
  };
  const heading =
    "# The old config's values. Keep this file out of git.\n" +
    '# The connection strings are commented out, because they may lead to production data.';
  add('.env', heading, ({ section, variable }) => {
    const value = values.get(variable);
    const quote = ["'", '`'].find((each) => !value?.includes(each));
    if (value === undefined || !quote) return `# ${variable}=`;
    const line = `${variable}=${quote}${value}${quote}`;
    const isConnection =
      section === 'connectionStrings' || /\b(Data Source|Server)\s*=/i.test(value);
    return isConnection ? `# ${line.replace(/[\r\n]+/g, ' ')}` : line;
  });
  add(
    '.env.example',
    '# What settings.ts needs, in the environment or in .env.',
    ({ variable }) => `# ${variable}=`,
  );
}
