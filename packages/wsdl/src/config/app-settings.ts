import { basename, dirname, resolve } from 'node:path';
import { type DocumentElement, textOf } from '../documents/document-element.js';
import { ImportError, type Warn } from '../documents/import-error.js';
import { peek, select } from './settings.js';
import { loadConfigFile, readQuietly } from './site/config-file.js';
import { filesAt } from './site/files.js';

/** One of the application's own settings. Its value may be a secret. */
export interface AppSetting {
  readonly section: 'appSettings' | 'connectionStrings';
  readonly name: string;
  readonly value: string;
  readonly provider?: string | undefined;
  /** The name of its config's folder, which tells sites apart. */
  readonly site: string;
}

/** The settings of these configs, with the named transforms applied. */
export function readAppSettings(
  configs: readonly string[],
  transforms: readonly string[],
  warn: Warn,
): AppSetting[] {
  return [...new Set(configs)].flatMap((file) => {
    // The list also has the files of single sections.
    if (readQuietly(file).name !== 'configuration') return [];
    const { root } = loadConfigFile(file, transforms);
    const levels = [root, ...select([root], 'location')];
    const site = basename(dirname(resolve(file)));
    const listed = (['connectionStrings', 'appSettings'] as const).flatMap((section) => {
      const parts = select(levels, section).flatMap((each) => withOwnFile(each, warn));
      return entriesOf(parts).map((each): AppSetting => ({ section, site, ...each }));
    });
    const designed = select(levels, 'applicationSettings')
      .flatMap(({ children }) => select(children, 'setting'))
      .flatMap((each): AppSetting[] => {
        const [name, [value]] = [peek(each, 'name'), select([each], 'value')];
        return name && value ? [{ section: 'appSettings', site, name, value: textOf(value) }] : [];
      });
    return [...listed, ...designed];
  });
}

/** A section, and after it the file that its `configSource` or `file` names. */
function withOwnFile(section: DocumentElement, warn: Warn): DocumentElement[] {
  if (section.attributes.has('configProtectionProvider')) {
    warn(section, `<${section.name}> is encrypted, so settings.ts lacks it. Decrypt a copy.`);
    return [];
  }
  const path = peek(section, 'configSource') ?? peek(section, 'file');
  if (path === undefined) return [section];
  const segments = path.split(/[\\/]/).filter((each) => each !== '' && each !== '.');
  const [file] = filesAt(dirname(section.file), ...segments);
  try {
    if (file !== undefined) return [section, readQuietly(file)];
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
  }
  warn(section, `the file of <${section.name}> was not read, so settings.ts lacks its settings.`);
  return [section];
}

function entriesOf(sections: readonly DocumentElement[]) {
  const entries = new Map<string, Pick<AppSetting, 'name' | 'value' | 'provider'>>();
  for (const each of sections.flatMap(({ children }) => children)) {
    const name = peek(each, 'key') ?? peek(each, 'name') ?? '';
    const value = each.attributes.get('value') ?? each.attributes.get('connectionString') ?? '';
    if (each.name === 'clear') entries.clear();
    else if (each.name === 'remove') entries.delete(name.toLowerCase());
    else if (each.name === 'add' && name !== '' && !frameworkKey.test(name)) {
      entries.set(name.toLowerCase(), { name, value, provider: peek(each, 'providerName') });
    }
  }
  return [...entries.values()];
}

/** These steer ASP.NET itself, and no handler reads them. */
const frameworkKey =
  /^(aspnet|wcf|owin|webpages|vs|ValidationSettings):|^(ClientValidationEnabled|UnobtrusiveJavaScriptEnabled|ClientSettingsProvider\..*)$/i;
