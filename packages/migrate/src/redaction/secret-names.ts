import { decodeName } from '@samewire/codecs';

/**
 * What a name says of its value. A `token` is secret if it looks random, and a `key` only in a
 * header or a query, since in a body it is mostly data. A `wrapper` goes by the name around it.
 */
export type NameKind = 'secret' | 'token' | 'key' | 'wrapper' | 'user' | 'about' | 'plain';

const oneOf = (words: string) => new RegExp(`^(?:${words.trim().split(/\s+/).join('|')})$`);

/** These mean a secret wherever they stand in a name, also with no case to set them off. */
export const secretWord =
  /pass_?(?:word|wort|wd|phrase|code)|kennwort|wachtwoord|contrase(?:n|ñ)a|mot_?de_?passe|secret(?!ar)|(?:api|access|private|auth|session|license|encryption|shared)[-_]?key|(?:access|refresh|auth|id|security|session|user)[-_]?token/i;
const abbreviated = /pwd|pswd?|pwrd|passw/;
/** These do so only as its last words. */
const lastWords = oneOf(`(?:user|new|old|str|txt|db)?(?:pass|pw) pin(?:code|number)? otp totp senha
  clave haslo parola sifre mdp cv[vc]2? csc (?:card)?security(?:code|answer) ssn token jwt pan
  (?:credit)?card(?:number|num|no|nr|code) creditcard cc(?:number|num|no)`);
const notSecret = oneOf(`(?:boarding|by|bus|gate|day|season|first|second|is|has)pass (?:map|push)pin
  (?:page|next|continuation|cancellation|sync|concurrency|change)token`);
const tokens = oneOf('ticket session(?:id|guid)? sid credentials? creds? authentication');
const keys = oneOf('key signature sig auth transactionid');
/** What .NET's serializers, controls and habits add to a name. */
const decoration = oneOf(`field backing k text box textbox txt tb input ctl control edit value val
  str string bytes? data content item base binary hash hashed salt md sha enc encrypted plain
  clear confirm confirmation again repeat old new current`);
/** A name that ends so tells of a secret, and is none. */
const about = oneOf(`hint length size expired expires expiry expiration date time at on policy days
  question required enabled count attempts? format type id url label name strength status state
  specified characters expression window changed message error start version`);
const user = oneOf(
  'user(?:name|id|code)? usr uid uname login(?:name|id)? logon email(?:address)? account(?:name)?',
);
const yesOrNoVerb = oneOf(
  'change set update validate check verify send is has can forgot save delete',
);
export const signInWord = /log[io]n|sign_?in|authenticat|connect$|session$/i;

/** The words of a name, in lower case: `_x003C_UserPwd_x003E_k__BackingField` has five. */
export function wordsOf(name: string): string[] {
  const plain = decodeName(name.slice(-200)).replace(/^@|^http:/, '');
  return (plain.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu) ?? []).map((each) =>
    each.toLowerCase(),
  );
}

/** Whether a member of this name is an action, such as `ChangePassword`, and not a value. */
export const namesAction = (name: string) =>
  /^(?:reset|get|recover|create)$/.test(wordsOf(name)[0] ?? '') ||
  yesOrNoVerb.test(wordsOf(name)[0] ?? '');

const known = new Map<string, NameKind>();

export function kindOfName(name: string): NameKind {
  let kind = known.get(name);
  if (kind) return kind;
  kind = classify(name);
  if (known.size >= 10_000) known.clear();
  // The copy lets go of the message that the name was cut from.
  if (name.length <= 200) known.set(structuredClone(name), kind);
  return kind;
}

function classify(name: string): NameKind {
  // A page's control has its containers' names in front: `ctl00$Login1$Password`.
  const own = name
    .split('$')
    .findLast((each) => wordsOf(each).some((word) => !decoration.test(word)));
  const words = wordsOf(own ?? '');
  while (decoration.test(words.at(-1) ?? '')) words.pop();
  if (words.length === 0) return 'wrapper';
  if (/^(?:result|return|response)$/.test(words.at(-1)!)) return kindOfResult(words.slice(0, -1));
  const endings = [3, 2, 1].map((count) => words.slice(-count).join(''));
  const ends = (pattern: RegExp) => endings.some((each) => pattern.test(each));
  if (ends(notSecret)) return 'plain';
  if (ends(lastWords)) return 'secret';
  if (ends(tokens)) return 'token';
  if (ends(user)) return 'user';
  if (about.test(words.at(-1)!)) return endings[1] === 'transactionid' ? 'key' : 'about';
  if (secretWord.test(words.join('')) || words.some((each) => abbreviated.test(each)))
    return 'secret';
  return ends(keys) || /(?:token|ticket|key|signature)$/.test(endings[2]!) ? 'key' : 'plain';
}

/** `ResetPasswordResult` may be a password, and `LoginResult` a token. */
function kindOfResult(operation: readonly string[]): NameKind {
  if (operation.length === 0 || yesOrNoVerb.test(operation[0]!)) return 'plain';
  const kind = classify(operation.join('_'));
  if (kind === 'secret' || kind === 'token') return kind;
  return signInWord.test(operation.join('')) ? 'token' : 'plain';
}

/** Long enough not to be guessed, and no word, date or sentence. */
export const looksRandom = (text: string) =>
  /^[\w+/=.:{}|~-]{16,}$/.test(text) &&
  /\d|[a-z][A-Z]{2}/.test(text) &&
  !/^\d{4}-\d\d-\d\dT|:\/\//.test(text);

const cardNumbers =
  /(?<![\w.-])(?:(?:4\d{3}|5[1-5]\d\d|2[2-7]\d\d|6011|6[25]\d\d|35\d\d)(?:[ -]?\d{4}){3}|3[47]\d\d[ -]?\d{6}[ -]?\d{5})(?![\w-]|\.\d)/g;

/** By its issuer's first digits and its check digit. */
export function holdsCardNumber(text: string): boolean {
  for (const [found] of text.length < 15 ? [] : text.matchAll(cardNumbers)) {
    const digits = [...found.replace(/\D/g, '')].reverse().map(Number);
    const weighed = digits.map((digit, at) =>
      at % 2 ? ((digit * 2) % 10) + Number(digit > 4) : digit,
    );
    if (weighed.reduce((sum, each) => sum + each) % 10 === 0) return true;
  }
  return false;
}

const assignments =
  /(?<![\w$])[\w$]{2,80}(?=["'\\]{0,3} ?=|["'\\]{1,3} ?:|>|&gt;)|(?:password|pwd)(?=:)/gi;

/** Whether a text has a secret member inside, as a connection string or a broken document has. */
export function holdsSecretMember(text: string): boolean {
  for (const [name] of /[=:>;]/.test(text) ? text.matchAll(assignments) : []) {
    // Base64 ends in what looks like a name and a sign.
    if (kindOfName(name) === 'secret' && !/^[\w+/]{16,}={1,2}$/.test(text)) return true;
  }
  return false;
}
