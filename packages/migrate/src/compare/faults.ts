import { openEnvelope } from './answer-parts.js';
import type { Body } from './read-body.js';
import type { Value } from './value-tree.js';

/** A frame of .NET's, in any language, or of Node's. */
const frame = /^[ \t]+(?:\S{1,8} [^\s(]+ ?\(|at \S)|^[ \t]*--- .* ---[ \t]*$/;
const typeName =
  /(?<=^|---> )(?:[\w.`]*(?:Exception|Error)|Fault)(?:`\d\[[^\]]*\])?(?: \(0x\w+\))?: /g;
const wrapper = /^Server was unable to process request\. ---> /;
/** The members of a serialized exception that tell where it was thrown. */
const traceMembers = /^(?:(?:Remote)?StackTrace(?:String)?|ExceptionMethod|WatsonBuckets)$/;
const typeMembers = /^(?:(?:Exception)?Type|Source)$/;
/** These name the server, and not the fault. */
const origins = /^(?:faultactor|Node|Role)$/;

/** The framework's own faults. What follows these words varies with its version. */
const stockOpening =
  /^The server was unable to process the request due to an internal error\.|^Error in deserializing body of request message for operation '[^']*'\.|^The formatter threw an exception while trying to deserialize the message|^Server was unable to read request\./;
/** A web server's page for an error says nothing to a client that the status does not. */
const errorPage = /^(?:<\?xml [^>]*>)?\s*<!doctype html/i;

const hasTrace = (text: string) => text.split(/\r?\n/).some((line) => frame.test(line));

function message(text: string, eitherHasTrace: boolean): string {
  const own = eitherHasTrace ? withoutFrames(text) : text;
  return stockOpening.exec(own)?.[0] ?? own;
}

function withoutFrames(text: string): string {
  const lines = text.split(/\r?\n/).filter((line) => !frame.test(line));
  return lines.join('\n').replace(typeName, '').replace(wrapper, '').trimEnd();
}

const showsTrace = ({ name, text, children }: Value): boolean =>
  (traceMembers.test(name) ? text !== '' : hasTrace(text)) || children.some(showsTrace);

function withoutTrace(value: Value, eitherHasTrace: boolean): Value {
  const isException = eitherHasTrace && value.children.some(({ name }) => traceMembers.test(name));
  const children = value.children
    .filter(({ name }) => !traceMembers.test(name) && !(isException && typeMembers.test(name)))
    .map((each) => withoutTrace(each, eitherHasTrace));
  // The language of a fault is that of the server's Windows.
  const attributes = value.attributes.filter(
    ({ name, namespace }) => name !== 'lang' || !namespace,
  );
  return { ...value, text: message(value.text, eitherHasTrace), attributes, children };
}

/** Two answers of failed calls, with only the code, the message and the detail of each. */
export function comparableFaults(bodies: readonly [Body, Body]): [Body, Body] {
  const traced = bodies.some((body) =>
    'value' in body ? showsTrace(body.value) : body.format === 'text' && hasTrace(body.text),
  );
  const inFault = ({ name, kind, text }: Value) =>
    !origins.test(name) && !(/^detail$/i.test(name) && kind === 'text' && text.trim() === '');
  const comparable = (body: Body): Body => {
    if (body.format === 'text') {
      return { ...body, text: errorPage.test(body.text) ? '(a page)' : message(body.text, traced) };
    }
    if (body.format === 'bytes') return body;
    const { fault } = openEnvelope(body.value) ?? {};
    const pruned = (value: Value): Value =>
      value === fault
        ? { ...value, children: value.children.filter(inFault) }
        : { ...value, children: value.children.map(pruned) };
    return { ...body, value: withoutTrace(pruned(body.value), traced) };
  };
  return [comparable(bodies[0]), comparable(bodies[1])];
}
