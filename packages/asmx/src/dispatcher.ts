import { RecentRoots } from '@samewire/codecs';
import { type Answer, Dispatcher } from '@samewire/http';
import { type Service, UnexpectedFault } from '@samewire/runtime';
import { mapService, ServiceCodecs, type ServiceMapping } from '@samewire/soap';
import { errorPage } from './error-page.js';
import type { AsmxSettings } from './options.js';

const unableToProcess = 'Server was unable to process request.';

/** What the protocols of one endpoint share. */
export class AsmxDispatcher extends Dispatcher<AsmxSettings> {
  readonly service: Service;
  readonly mapping: ServiceMapping;
  readonly codecs: ServiceCodecs;
  readonly roots = new RecentRoots();
  protected override readonly isAsmx = true;

  constructor(service: Service, settings: AsmxSettings) {
    const mapping = mapService(service.contract);
    super(
      mapping.name,
      settings,
      (shown) =>
        new UnexpectedFault(shown ? `${unableToProcess} ---> ${shown.stack}` : unableToProcess),
    );
    this.service = service;
    this.mapping = mapping;
    this.codecs = new ServiceCodecs(mapping);
  }

  protected failureAnswer(): Answer {
    return errorPage(500, unableToProcess);
  }
}
