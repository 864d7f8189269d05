import { scriptString } from '@samewire/codecs';
import type { Fault } from '@samewire/core';
import { type Answer, noCaching } from '@samewire/http';
import { UnexpectedFault } from '@samewire/runtime';

export const jsonType = 'application/json; charset=utf-8';

/** For a request that cannot become a call. */
export function requestError(message: string): Answer {
  return errorAnswer(message, '', 'System.InvalidOperationException');
}

export function faultError(fault: Fault, includeErrorDetail: boolean): Answer {
  if (!(fault instanceof UnexpectedFault)) {
    return errorAnswer(fault.message, '', 'System.Web.Services.Protocols.SoapException');
  }
  // This is all that ASP.NET says when custom errors are on.
  if (!includeErrorDetail) return errorAnswer('There was an error processing the request.', '', '');
  const [message, ...frames] = fault.message.split(/\n(?= +at )/);
  return errorAnswer(message!, frames.join('\n'), 'System.Exception');
}

/** ASP.NET AJAX reads the body as an error only when it sees the `jsonerror` header. */
function errorAnswer(message: string, stack: string, type: string): Answer {
  const body =
    `{"Message":${scriptString(message)},"StackTrace":${scriptString(stack)},` +
    `"ExceptionType":${scriptString(type)}}`;
  return { status: 500, contentType: jsonType, body, headers: [...noCaching, 'jsonerror', 'true'] };
}
