import { basename, join } from 'node:path';
import { peek, select } from '../settings.js';
import { entriesAt, filesAt, isFolder, mentions, namesIn, readAscii } from '../site/files.js';
import { elementsOf, type Reading } from '../site/site.js';
import { globalGuards } from './global-asax.js';
import { type Guard, printable } from './guard.js';

const owinHost = 'Microsoft.Owin.Host.SystemWeb';

/**
 * What an application runs for every request, though its config does not list it. Where a compiler
 * has read the code, its reading decides.
 */
export function codeGuards(reading: Reading, isCodeRead = false): Guard[] {
  const inCode = (isCodeRead ? [] : reading.folders).flatMap((folder) => [
    ...globalGuards(folder),
    ...registeredModules(folder),
  ]);
  const settings = select(elementsOf(reading), 'appSettings/add');
  const setting = (key: string) =>
    settings.findLast((each) => peek(each, 'key')?.toLowerCase() === key);
  const isAutomatic = !/^false$/i.test(peek(setting('owin:automaticappstartup'), 'value') ?? '');
  const [host] = (isAutomatic ? reading.folders : []).flatMap((folder) => [
    ...filesAt(folder, 'bin', `${owinHost}.dll`),
    ...filesAt(folder, 'packages.config').filter((file) => readAscii(file).includes(owinHost)),
  ]);
  const owin =
    setting('owin:appstartup') ?? (host === undefined ? undefined : { file: host, line: 1 });
  return [...inCode, ...(owin ? [{ at: owin, what: 'the OWIN middleware' }] : [])];
}

/** Libraries whose own modules are stock ones, or are found by other signs. */
const stockLibrary =
  /^(System|Microsoft|WebMatrix|Autofac|Ninject|SimpleInjector|WebActivator(Ex)?)\./i;

/** The files that add a module when the site starts. A DLL has the names that it uses as text. */
function registeredModules(folder: string): Guard[] {
  const filesIn = (name: string, pattern: RegExp) =>
    entriesAt(folder, [name]).flatMap((parent) =>
      namesIn(parent)
        .filter((each) => pattern.test(each) && !stockLibrary.test(each))
        .map((each) => join(parent, each))
        .filter((file) => !isFolder(file)),
    );
  const sources = ['App_Start', 'App_Code', 'Properties'].flatMap((name) =>
    filesIn(name, /\.(cs|vb)$/i),
  );
  return [...sources, ...filesIn('bin', /\.dll$/i)]
    .filter((file) => mentions(file, ['PreApplicationStartMethod', 'RegisterModule']))
    .map((file) => ({
      at: { file, line: 1 },
      what: `the module that ${printable(basename(file))} registers`,
    }));
}
