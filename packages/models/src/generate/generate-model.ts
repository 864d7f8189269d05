import { formatSource, generatedMark } from '@samewire/wsdl';
import type { DataModel } from '../data-model.js';
import { entitiesSource } from './entities.js';
import { ModuleNames } from './module-names.js';
import { routineSource } from './routines.js';

export function generateModel(model: DataModel): Promise<string> {
  const names = new ModuleNames();
  const declarations = [
    ...entitiesSource(model, names),
    ...model.routines.map((each) => routineSource(each, names)),
  ];
  return formatSource([generatedMark, names.imports(), ...declarations].join('\n'));
}
