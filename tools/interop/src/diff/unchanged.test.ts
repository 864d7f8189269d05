import { join, relative } from 'node:path';
import { bindingGaps } from '@samewire/soap';
import { diffContracts, importWsdl, planServices } from '@samewire/wsdl';
import { findDescriptions } from '../corpus/find-descriptions.js';
import { recordedFolder } from '../folders.js';
import { republish } from './republish.js';

// A false alarm in a team's first run would end its trust in the check.
const corpus = process.env.SAMEWIRE_CORPUS;
const files = corpus
  ? findDescriptions(corpus).map((file) => [relative(corpus, file), file])
  : ['Encoded', 'Headers', 'Markup', 'Polymorphism', 'Styles'].map((name) => [
      name,
      join(recordedFolder, `${name}.wsdl`),
    ]);

test.each(files)('%s does not differ from its config, or from our WSDL of it', async (_, file) => {
  const [old, again] = [await importWsdl(file), await importWsdl(file)];
  const config = planServices(again);
  const contracts = config.services.map(({ contract }) => contract);
  // We publish no policy for a binding that we cannot serve.
  const isServable = old.wcfServices.every(({ endpoints }) =>
    endpoints.every(({ binding }) => bindingGaps(binding).length === 0),
  );
  for (const next of [again, config, contracts, ...(isServable ? [await republish(again)] : [])]) {
    expect(diffContracts(old, next).changes).toEqual([]);
  }
});
