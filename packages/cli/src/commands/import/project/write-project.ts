import { declareSettings, generateProject, rootConfig } from '@samewire/wsdl';
import type { Imported } from '../read-sources.js';
import { readRecord, writeRecord } from './import-record.js';
import { mergeFile } from './merge-file.js';
import { originalMethods } from './original-methods.js';
import { placeModels } from './place-models.js';
import { placeServices } from './place-services.js';
import { ProjectFolder } from './project-folder.js';
import { writeServices } from './write-services.js';
import { settingsModules, writeEnvironment } from './write-settings.js';
import { writeSmokeTest } from './write-smoke-test.js';
import { writeTooling } from './write-tooling.js';

/** Writes what was imported into a folder. Nothing that is there already is lost. */
export async function writeProject(root: string, imported: Imported) {
  const { plan, read, application, settings } = imported;
  const { services } = plan;
  const folder = new ProjectFolder(root);
  const record = await readRecord(folder);
  const isNew = !folder.find(rootConfig);
  const models = placeModels(imported.models, record.files);
  const modelPaths = models.map(({ path }) => path);
  const { declared, values } = declareSettings(record.settings, settings, modelPaths);

  const taken = folder.namesIn('services').map((name) => `services/${name}`);
  const placement = placeServices(services, record.services, taken);
  const { places, earlier, absent } = placement;
  // A types.ts is written whole, so it needs every service that may use it.
  const isFixed =
    absent.some((each) => each.folder !== '') ||
    (record.services.length > 0 && !record.files['types.ts'] && folder.find('types.ts'));
  const project = await generateProject(plan, {
    places,
    fixedTypes: isFixed ? record.sharedTypes : undefined,
    originals: originalMethods(application, settings),
    hasSettings: declared.length > 0,
  });
  const written = await writeServices(folder, record, { ...placement, plan, project });

  const files = { ...written.files };
  const modules = Object.entries(await settingsModules(declared));
  for (const [path, text] of [
    ...modules,
    ...models.map((each) => [each.path, each.source] as const),
  ]) {
    await mergeFile(folder, path, text, record.files[path]);
    files[path] = text.split('\n');
  }
  writeEnvironment(folder, declared, values);
  writeTooling(folder, isNew, models.length > 0);
  const known = [...earlier.values()].flatMap(({ addresses }) => addresses);
  const joins = record.services.length > 0 && earlier.size < places.size;
  const joining = read.filter(([entry]) => {
    const text = entry!.text.toLowerCase();
    return joins && !known.some((each) => text.includes(each.replace(/^\w+ /, '')));
  });
  if (places.size > 0) await writeSmokeTest(folder, [...places.keys()], read, joining);
  writeRecord(folder, {
    services: written.services,
    settings: declared,
    sharedTypes: project.sharedTypes,
    files,
  });
  await folder.save();
  return {
    files: folder.files,
    unwrittenConfig: isNew ? undefined : project.files[rootConfig],
  };
}
