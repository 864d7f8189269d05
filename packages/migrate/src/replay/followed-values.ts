import { formatPath, type PathPattern, resultStep } from '../compare/member-path.js';
import { plainMessage } from '../compare/read-body.js';
import { standInId } from '../compare/stand-in.js';
import { forgetOldest } from '../forget-oldest.js';
import type { RecordedAnswer, RecordedExchange } from '../recording/entries.js';
import { kindOfName, looksRandom, signInWord, wordsOf } from '../redaction/secret-names.js';
import { editMessage, valuesOf } from '../values/edit-message.js';
import { type FoundValue, nameOf } from '../values/found-value.js';

/** An exchange whose `operation` has been worked out. */
type Named = RecordedExchange & { readonly operation: string };

/** A value that an answer handed out. A short one is an id of its `noun` only: order 7 is not user 7. */
interface Handed {
  readonly noun: string | undefined;
}

const most = 200_000;
const creating =
  /^(?:create|add|insert|new|save|register|begin|open|start|place|submit|post|upload|import|copy|issue|generate)$/;
/** `AddToCart` makes no cart, and what it returns is more likely a count than an id. */
function creates(operation: string): boolean {
  const [verb = '', next] = wordsOf(operation);
  return creating.test(verb) && next !== 'to';
}
const idWord = /^(?:ids?|key|no|nr|number|code|guid)$/;
const saysNothing =
  /^(?:old|parent|source|target|from|to|by|get|find|load|update|delete|remove|move|rename|result|response|int|long|string|item|items|children|attr|attributes|data|node|value|d|segment|svc|api)$/;
const singular = (word: string) => word.replace(/ies$/, 'y').replace(/s$/, '');
const nounsOf = (name: string) =>
  wordsOf(name)
    .filter((word) => !idWord.test(word) && !saysNothing.test(word) && !creating.test(word))
    .map(singular);
const isUnique = (text: string) => standInId(text) !== undefined || looksRandom(text);
const pathOf = ({ place, part }: FoundValue) =>
  formatPath(place.at(part === 'header' ? -1 : 0)!, true);

/** What a value may be an id of, from the nearest name that says. Nothing if it is no id. */
function nounsFor(value: FoundValue, operation: string): string[] | undefined {
  const names = value.place[0]!.filter((step) => typeof step === 'string')
    .filter((name) => !/^(?:int|long|string|soap:\w+)$/.test(name))
    .reverse();
  const [own = resultStep] = names;
  const isId = value.isSegment || own === resultStep || idWord.test(wordsOf(own).at(-1) ?? '');
  return isId
    ? ([...names, operation].map(nounsOf).find((each) => each.length > 0) ?? [])
    : undefined;
}

/** Values that answers have handed out, by their recorded text. */
class HandedValues<Entry extends Handed> {
  readonly #byText = new Map<string, Entry[]>();

  get isEmpty(): boolean {
    return this.#byText.size === 0;
  }

  add(text: string, entry: Entry): void {
    const others = this.#byText.get(text)?.filter(({ noun }) => noun !== entry.noun) ?? [];
    this.#byText.set(structuredClone(text), [entry, ...others]);
    forgetOldest(this.#byText, most);
  }

  find(value: FoundValue, operation: string): Entry | undefined {
    const entries = this.#byText.get(value.text);
    if (!entries || isUnique(value.text)) return entries?.[0];
    const nouns = nounsFor(value, operation);
    if (!nouns) return undefined;
    return entries.find(({ noun }) => nouns.length === 0 || nouns.at(-1) === noun);
  }
}

const nounOf = (value: FoundValue, operation: string) => nounsFor(value, operation)?.at(-1);

const answerValues = (answer: RecordedAnswer, operation: string, everySpelling = false) =>
  valuesOf(plainMessage(answer), { operation, isAnswer: true, everySpelling });

/**
 * Follows the tokens and new ids that one answer hands to a later request. Only a secret, or an id
 * from an operation that creates something, is taken for one: any other difference may be a mistake.
 */
export class FollowedValues {
  /** By operation, the paths in its answers that later requests take values from. */
  readonly paths = new Map<string, Set<string>>();
  readonly #named: readonly PathPattern[];
  readonly #offered = new HandedValues<Handed & { operation: string; path: string; id: string }>();
  readonly #learnt = {
    target: new HandedValues<Handed & { text: string }>(),
    baseline: new HandedValues<Handed & { text: string }>(),
  };

  constructor(named: readonly PathPattern[]) {
    this.#named = named;
  }

  /** The first pass, in the recording's order. It gives the exchanges that this one takes values from. */
  survey(exchange: Named, requestValues: () => readonly FoundValue[]): string[] {
    const { id, operation, response } = exchange;
    const taken = (this.#offered.isEmpty ? [] : requestValues()).flatMap(
      (value) => this.#offered.find(value, operation) ?? [],
    );
    for (const each of taken) this.#follow(each.operation, each.path);

    const isCreating = response?.status === 201 || creates(operation);
    const mayHand = isCreating || signInWord.test(operation) || /token|ticket/i.test(operation);
    const isWorthReading = mayHand || response?.redacted?.some((each) => !/cookie/i.test(each));
    if (response && response.status < 400 && (isWorthReading || this.#named.length > 0)) {
      const sent = requestValues().filter(({ part }) => part !== 'header');
      const brought = new HandedValues();
      for (const value of sent) {
        if (isUnique(value.text) || nounsFor(value, operation))
          brought.add(value.text, { noun: nounOf(value, operation) });
      }
      for (const value of answerValues(response, operation, this.#named.length > 0)) {
        const { text, place } = value;
        const isNamed = this.#named.some((each) => place.some((at) => each.matches(at, operation)));
        const isId = isCreating && /^[\w-]*[1-9][\w-]*$/.test(text) && nounsFor(value, operation);
        const isToken = looksRandom(text) && (mayHand || kindOfName(nameOf(value)) === 'secret');
        if (isNamed) this.#follow(operation, pathOf(value));
        else if (!(standInId(text) ?? (isId || isToken)) || brought.find(value, operation))
          continue;
        const offer = { noun: nounOf(value, operation), operation, path: pathOf(value), id };
        this.#offered.add(text, structuredClone(offer));
      }
    }
    return taken.map((each) => each.id);
  }

  /** Takes a server's answer, and gives the secrets that it handed out. */
  learn(role: 'target' | 'baseline', { operation, response }: Named, actual: RecordedAnswer) {
    const paths = this.paths.get(operation);
    if (!paths || !response) return [];
    const theirs = new Map([...paths].map((path) => [path, [] as string[]]));
    for (const value of answerValues(actual, operation).reverse())
      theirs.get(pathOf(value))?.push(value.text);
    return answerValues(response, operation).flatMap((value) => {
      const text = theirs.get(pathOf(value))?.pop();
      const isSecret = standInId(value.text) !== undefined;
      // An id may be another one, but not -1, nothing or a message.
      if (!text || (!isSecret && formOf(text) !== formOf(value.text))) return [];
      this.#learnt[role].add(value.text, structuredClone({ noun: nounOf(value, operation), text }));
      return isSecret ? [text] : [];
    });
  }

  /** Gives a server's own value for a recorded one. Nothing while it has handed out none. */
  replacer(role: 'target' | 'baseline', operation: string) {
    const learnt = this.#learnt[role];
    return learnt.isEmpty ? undefined : (value: FoundValue) => learnt.find(value, operation)?.text;
  }

  /** The recorded answer, with the target's ids in it. */
  expected({ operation }: Named, recorded: RecordedAnswer): RecordedAnswer {
    const learnt = this.#learnt.target;
    if (learnt.isEmpty) return recorded;
    const edit = (value: FoundValue) =>
      standInId(value.text) ? undefined : learnt.find(value, operation)?.text;
    return editMessage(plainMessage(recorded), { operation, isAnswer: true, edit });
  }

  #follow(operation: string, path: string): void {
    this.paths.set(operation, (this.paths.get(operation) ?? new Set<string>()).add(path));
  }
}

function formOf(text: string): string {
  if (/^[{]?[0-]+[}]?$|^-\d+$/.test(text)) return text;
  if (/^\d+$/.test(text)) return 'number';
  return /^[{]?[\da-f]{8}-[\da-f-]{27}[}]?$/i.test(text) ? 'guid' : /\s/.test(text) ? text : 'word';
}
