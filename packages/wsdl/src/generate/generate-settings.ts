import type { AppSetting } from '../config/app-settings.js';
import { comment, data } from './config-text.js';
import { Identifiers, isIdentifierName } from './identifiers.js';
import { isSecretName, secretsIn } from './secrets.js';
import { formatSource, property, stringLiteral } from './source-text.js';

/** A setting as a project declares it. It holds no secret. */
export interface DeclaredSetting {
  readonly section: AppSetting['section'];
  readonly name: string;
  readonly variable: string;
  /** Only a switch or a small number has one, since any text may be a secret. */
  readonly fallback?: boolean | number | undefined;
  /** Of a connection string that `openDatabase` takes: the modules of its models. */
  readonly models?: readonly string[] | undefined;
}

/** Variables that the system, Node or a generated config gives a meaning of its own. */
const reserved =
  /^(\d|(PATH|HOME|USER(NAME|DOMAIN)?|LANG|LANGUAGE|TE?MP|TZ|OS|PWD|SHELL|TERM|PORT|HOST(NAME)?|DEBUG|CULTURE|CI)?$|(NODE|NPM|LD|LC|JITI|OTEL|SAMEWIRE|MACHINE|TLS)_|(HTTPS?|NO)_PROXY$)/;

/** Adds settings and models to those that a project has. `values` is by variable, for `.env`. */
export function declareSettings(
  earlier: readonly DeclaredSetting[],
  found: readonly AppSetting[],
  models: readonly string[],
) {
  const declared = [...earlier];
  const values = new Map<string, string>();
  const find = (section: string, name: string) =>
    declared.find((each) => each.section === section && sameText(each.name, name));
  const add = (setting: Omit<DeclaredSetting, 'variable'>) => {
    const words = setting.name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').match(/[A-Za-z\d]+/g) ?? [];
    const plain = words.join('_').toUpperCase();
    const isConnection = setting.section === 'connectionStrings';
    const stem = isConnection
      ? `CONNECTION_${plain}`
      : reserved.test(plain)
        ? `APP_${plain}`
        : plain;
    let variable = stem;
    for (let count = 2; declared.some((each) => each.variable === variable); count++) {
      variable = `${stem}_${count}`;
    }
    declared.push({ ...setting, variable });
    return declared.at(-1)!;
  };
  for (const setting of found) {
    const { section, value, site } = setting;
    const first = find(section, setting.name);
    const differs = first && (values.get(first.variable) ?? value) !== value;
    const name = differs ? `${site}.${setting.name}` : setting.name;
    const own =
      find(section, name) ??
      add({
        section,
        name,
        fallback: fallbackOf(setting),
        models: isSql(setting) ? [] : undefined,
      });
    if (!values.has(own.variable)) values.set(own.variable, value);
  }
  for (const model of models) {
    if (declared.some((each) => each.models?.includes(model))) continue;
    const name = model.replace(/^.*\/|\.ts$/g, '');
    const free = declared.filter((each) => each.models?.length === 0);
    // Entity Framework's connection string names its model.
    const names = ({ variable }: DeclaredSetting) =>
      new RegExp(`[/.]${name}\\.csdl`, 'i').test(values.get(variable) ?? '');
    const section = 'connectionStrings';
    const own =
      free.find(names) ??
      (free.length === 1 && models.length === 1 ? free[0] : undefined) ??
      find(section, name) ??
      add({ section, name });
    declared[declared.indexOf(own)] = { ...own, models: [...(own.models ?? []), model] };
  }
  return { declared, values };
}

const sameText = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

function isSql({ section, provider = 'SqlClient', value }: AppSetting): boolean {
  const isOther = /^\s*\w+:\/\/|AccountKey=|UseDevelopmentStorage/i.test(value);
  return (
    section === 'connectionStrings' &&
    /SqlClient|EntityClient/i.test(provider) &&
    !/MySql/i.test(provider) &&
    !isOther
  );
}

function fallbackOf(setting: AppSetting): DeclaredSetting['fallback'] {
  const value = setting.value.trim();
  if (setting.section !== 'appSettings') return undefined;
  if (/^(true|false)$/i.test(value)) return sameText(value, 'true');
  const isSecret = isSecretName(setting.name) || secretsIn(setting).length > 0;
  return !isSecret && /^(0|-?[1-9]\d{0,4})$/.test(value) ? Number(value) : undefined;
}

export function generateSettings(declared: readonly DeclaredSetting[]): Promise<string> {
  const sections = (['connectionStrings', 'appSettings'] as const).map((section) => {
    const entries = declared
      .filter((each) => each.section === section)
      .map(({ name, variable, fallback }) => {
        const kind = fallback === undefined ? 'text' : typeof fallback;
        const parts = [variable, fallback].filter((each) => each !== undefined).map(data);
        return `${property(name, `setting.${kind}(${parts.join(', ')})`)},\n`;
      });
    return `export const ${section} = fromEnvironment({\n${entries.join('')}});\n`;
  });
  return formatSource(`import { fromEnvironment, loadEnvFile, setting } from 'samewire/settings';

    // Each setting is read from the environment when it is used. On your own machine, .env has them.
    loadEnvFile(new URL('.env', import.meta.url));

    ${sections.join('\n')}`);
}

/** A function for each SQL Server database, or nothing if there is none. */
export async function generateDatabases(declared: readonly DeclaredSetting[]) {
  const identifiers = new Identifiers(['connectionStrings', 'database', 'openDatabase']);
  const imports: string[] = [];
  const functions = declared.flatMap(({ name, models }) => {
    if (!models) return [];
    const own = identifiers.claim(
      `open${name.replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, first: string) => first.toUpperCase())}`,
    );
    const lists = models.map((path) => {
      const local = identifiers.claim('entities');
      const from = stringLiteral(`./${path.replace(/\.ts$/, '.js')}`);
      imports.push(
        `import { entities${local === 'entities' ? '' : ` as ${local}`} } from ${from};\n`,
      );
      return `...${local}`;
    });
    const member = isIdentifierName(name) ? `.${name}` : `[${stringLiteral(name)}]`;
    const options = lists.length > 0 ? `, { entities: [${lists.join(', ')}] }` : '';
    return `export const ${own} = database(() => connectionStrings${member}${options});\n`;
  });
  if (functions.length === 0) return undefined;
  const dates = "With dates: 'local', the sql tag and TypeORM store a Date alike.";
  return formatSource(`import { type Database, type DatabaseOptions, openDatabase } from 'samewire/sql';
    ${imports.join('')}import { connectionStrings } from './settings.js';

    // Await one of these in a handler. The first call opens the database, and later calls share it.
    ${functions.join('')}
    function database(source: () => string, options?: DatabaseOptions): () => Promise<Database> {
      let opened: Promise<Database> | undefined;
      return async () => {
        ${comment(dates)}opened ??= openDatabase(source(), { dates: 'local', ...options }).catch((error: unknown) => {
          opened = undefined;
          throw error;
        });
        return opened;
      };
    }
  `);
}
