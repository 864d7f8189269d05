import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { findModels, type ImportedModel, importModels, isModelFile } from '@samewire/models';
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
  type ImportOptions,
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
  readonly serializer?: ImportOptions['serializers'];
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
  readonly models: readonly ImportedModel[];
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
    sources.filter((each) => each !== path && !isModelFile(each)),
    {
      allowOrigins: options.allowOrigin,
      serializers: options.serializer,
      onRead: (documents) => read.push(documents),
    },
  );
  const application =
    path === undefined
      ? undefined
      : await importApplication(path, { transform, appPath, onProgress });
  const plan = withLocale(application?.plan ?? planServices(description, config));
  const { warn, warnings } = collectWarnings();
  const settings = readAppSettings(plan.configFiles, transform?.split(/\s*,\s*/) ?? [], warn);
  const { models, warnings: ofModels } = await readModels(
    sources.filter(isModelFile),
    path,
    onProgress,
  );
  const found = application
    ? [...application.warnings, ...compareWithWsdl(application, description)]
    : description.warnings;
  return {
    documents: [
      ...(path === undefined ? [] : [path]),
      ...description.documents,
      ...models.map(({ file }) => file),
    ],
    warnings: [...found, ...warnings, ...ofModels],
    ...{ plan, read, application, settings, models },
  };
}

/** A model that the user names must be readable. One that is only found costs a warning. */
async function readModels(
  named: readonly string[],
  application: string | undefined,
  onProgress: SourceOptions['onProgress'],
) {
  const asked = await importModels(named);
  if (application === undefined) return asked;
  onProgress?.('Reading data models');
  const found = await findModels(
    statSync(application).isDirectory() ? application : dirname(application),
  );
  const others = found.filter((each) => !named.some((own) => resolve(own) === resolve(each)));
  return importModels([...named, ...others], { skipUnreadable: true });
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
