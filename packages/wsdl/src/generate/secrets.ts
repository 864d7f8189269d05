const secretWord = String.raw`pass(?!ed|enger|ive)|pwd|secret|token|credential|salt|licen[cs]e|key|signature|auth(?!or)|\bpin\b|\biv\b`;

/** Whether the name of a setting or a variable suggests that it holds a secret. */
export function isSecretName(name: string): boolean {
  return new RegExp(secretWord, 'i').test(name.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' '));
}

const removed = '[removed]';

/** A secret within a connection string, a query or an address. */
const embedded = [
  /(?<=\b(?:password|pwd|secret|token|sig|(?:account|access|api|subscription)[_-]?key)\s*=\s*)(?:'[^'"\n]+'|""[^"\n]+""|\\"[^"\n]+\\"|[^\s;"'@{][^;"\n]*)/gi,
  /(?<=:\/\/[^\s/:@"]{1,100}:)[^\s/@"]+(?=@)/g,
  /(?<=\b(?:Basic|Bearer) )[\w+/.=-]{12,}/g,
];

/** Keys and tokens are long runs of letters and digits, which names seldom are. */
const random =
  /(?<![\w+/=-])(?![A-Z\d]+(?:_[A-Z\d]+)+\b|(?:com|org|net)\/[a-zA-Z]+\/20\d\d\/)(?=[\w+/=-]*\d[\w+/=-]*\d[\w+/=-]*\d)[\w+/=-]{20,}/g;

/** The secrets that a setting holds, as they might stand in code. */
export function secretsIn({ name, value }: { name: string; value: string }): string[] {
  const parts = [...embedded, random].flatMap((pattern) => value.match(pattern) ?? []);
  const isWhole = isSecretName(name) && !/^(true|false|\d{1,3})$/i.test(value);
  return [...(isWhole ? [value] : []), ...parts].filter((each) => each.length >= 4);
}

const literals = {
  'C#': /'(?:\\.|[^'\\\n])'|@\$?"(?:[^"]|"")*"|"(?:[^"\\\n]|\\.)*"/g,
  VB: /"(?:[^"\n]|"")*"/g,
};

/** A name that is given, or compared with, the literal that follows. */
const nameBefore =
  /(\w+)["\])]*(?:\.\w+\(\))*(?:\s+As\s+String)?\s*(?:[=!]=?|<>|\?\?|:=?|\.Equals\s*\()\s*(?:[\w.]+\.GetBytes\s*\(\s*)?$/i;
const nameAfter = /^\s*(?:[=!]=|=|<>|\.Equals\s*\()\s*([\w.]+)/;
/** The literal is an argument of a call that takes secrets, or the value beside a secret's name. */
const secretCall =
  /(?:Credentials?|Log[io]n\w*|SignIn|Authenticate\w*|ValidateUser|Impersonat\w*|(?:En|De)crypt\w*|\w*Password\w*|HMAC\w*|DeriveBytes)\s*\((?:[^()]|\([^()]*\))*$/i;
const keyBefore = /"([\w@ -]+)"\s*,\s*$/;

/**
 * A method's text without what looks like a secret, and without the `known` ones. It errs towards
 * removing, since the original is still in the old source.
 */
export function withoutSecrets(
  text: string,
  language: keyof typeof literals,
  known: readonly string[],
): string {
  const cleaned = text.replace(literals[language], (literal, at: number) => {
    if (literal.startsWith("'") || /^@?""$/.test(literal)) return literal;
    const before = text.slice(Math.max(0, at - 200), at);
    const after = text.slice(at + literal.length, at + literal.length + 80);
    const names = [nameBefore.exec(before), nameAfter.exec(after), keyBefore.exec(before)];
    const isIndex = /(\[|Settings\()\s*$/.test(before);
    const isSecret =
      names.some((found) => isSecretName(found?.[1] ?? '')) ||
      (!isIndex && secretCall.test(before)) ||
      known.includes(literal.slice(literal.indexOf('"') + 1, -1));
    if (isSecret) return `"${removed}"`;
    const inner = embedded.reduce((rest, each) => rest.replace(each, removed), literal);
    return inner.replace(random, removed);
  });
  const inComments = cleaned
    .replace(
      /(?<=(?:\/\/|^\s*['*]).*\b(?:password|pwd|secret)\s*(?::|=|is (?=\S*\d))\s*)[^\s"]\S*/gim,
      removed,
    )
    .replace(
      /(?<=\w*(?:key|salt|secret|iv)(?:\(\) As Byte)?\s*=[^;{\n]*\{)[\s\da-fxh&,]{16,}(?=\})/gi,
      removed,
    );
  return known
    .filter((each) => !/^[A-Z]?[a-z]{1,11}$/.test(each) && each.length >= 6)
    .reduce((rest, each) => rest.replaceAll(each, removed), inComments);
}
