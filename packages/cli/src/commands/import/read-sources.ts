import {
  compareWithWsdl,
  type ImportedApplication,
  importApplication,
  isApplication,
} from '@samewire/source';
import { ianaTimeZone, readCultureSetting } from '@samewire/text';
import {
  type AppSetting,
  collectWarnings,
  type ImportWarning,
  importWsdl,
  readAppSettings,
  planServices,
  type ReadDocument,
  readServiceConfig,
  type ServicePlan,
} from '@samewire/wsdl';

export interface SourceOptions {
  readonly config?: string;
  readonly transform?: string;
  readonly appPath?: string;
  readonly culture?: string;
  readonly timeZone?: string;
  readonly allowOrigin?: string[];
  /** Gets a few words at each step of reading an application. */
  readonly onProgress?: (step: string) => void;
}

/** All that an import has read. */
export interface Imported {
  readonly documents: readonly string[];
  readonly warnings: readonly ImportWarning[];
  readonly plan: ServicePlan;
  /** The documents of each WSDL. */
  readonly read: readonly (readonly ReadDocument[])[];
  readonly application?: ImportedApplication | undefined;
  readonly settings: readonly AppSetting[];
  readonly models: readonly { readonly path: string; readonly source: string }[];
}

/** The plan that WSDLs give, or that an application does. WSDLs are then compared with it. */
export async function readSources(
  sources: readonly string[],
  options: SourceOptions,
): Promise<Imported> {
  const { transform, appPath, onProgress } = options;
  const withLocale = localeSetter(options);
  const kinds = await Promise.all(sources.map(isApplication));
  const [path, other] = sources.filter((_, index) => kinds[index]);
  if (other !== undefined) {
    throw new Error(`Import ${path} and ${other} one at a time, or give a folder that has both.`);
  }
  if (path !== undefined && options.config !== undefined) {
    throw new Error("--config is for a WSDL. An application's own configs are found in it.");
  }
  if ((path ?? options.config) === undefined && (transform ?? appPath) !== undefined) {
    throw new Error('--transform and --app-path need --config.');
  }
  const config =
    options.config === undefined
      ? undefined
      : await readServiceConfig(options.config, { transform, appPath });
  const read: (readonly ReadDocument[])[] = [];
  const description = await importWsdl(
    sources.filter((each) => each !== path),
    { allowOrigins: options.allowOrigin, onRead: (documents) => read.push(documents) },
  );
  const application =
    path === undefined
      ? undefined
      : await importApplication(path, { transform, appPath, onProgress });
  const plan = withLocale(application?.plan ?? planServices(description, config));
  const { warn, warnings } = collectWarnings();
  const settings = readAppSettings(plan.configFiles, transform?.split(/\s*,\s*/) ?? [], warn);
  const found = application
    ? [...application.warnings, ...compareWithWsdl(application, description)]
    : description.warnings;
  return {
    documents: [...(path === undefined ? [] : [path]), ...description.documents],
    warnings: [...found, ...warnings],
    ...{ plan, read, application, settings, models: [] },
  };
}

/** The flags are checked now, since reading an application takes a while. */
function localeSetter({ culture, timeZone }: SourceOptions) {
  if (culture !== undefined) readCultureSetting(culture);
  const zone = timeZone === undefined ? undefined : ianaTimeZone(timeZone);
  return (plan: ServicePlan): ServicePlan => ({
    ...plan,
    culture: culture ?? plan.culture,
    timeZone: zone,
  });
}
