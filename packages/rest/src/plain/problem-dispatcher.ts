import { type Answer, Dispatcher, type EndpointSettings } from '@samewire/http';
import { problem } from './problems.js';

const failure = 'The server could not process the request.';

/** For the endpoints that tell of their own failures as `application/problem+json`. */
export abstract class ProblemDispatcher<
  Settings extends EndpointSettings,
> extends Dispatcher<Settings> {
  protected failureAnswer(): Answer {
    return problem(500, failure);
  }

  protected override refusal(status: number, reason: string) {
    return problem(status, reason);
  }
}
