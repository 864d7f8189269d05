import ts from 'typescript';

/** Who makes the values of a type. Ours may come to promise more, and the user's to need less. */
export type Maker = 'user' | 'samewire';

/** What a program that was written against `old` would find wrong with `now`. */
export function compareTypes(
  checker: ts.TypeChecker,
  name: string,
  types: readonly [old: ts.Type, now: ts.Type],
  maker: Maker,
): string[] {
  const problems: string[] = [];
  const seen = new Map<ts.Type, Set<ts.Type>>();
  const show = (type: ts.Type) => checker.typeToString(type);

  /**
   * Assignability alone would miss an optional member that is gone, and a method's parameter that
   * became narrower, so this goes member by member. Inside a generic signature the two sides have
   * different type parameters, so there only names are compared, and the signature as a whole.
   */
  function compare(path: string, old: ts.Type, now: ts.Type, by: Maker, namesOnly: boolean): void {
    if (old === now || seen.get(old)?.has(now)) return;
    seen.set(old, (seen.get(old) ?? new Set<ts.Type>()).add(now));
    const [olds, nows] = [objectsIn(old), objectsIn(now)];
    const isPlain = olds.length === 1 && nows.length === 1 && olds[0] === old && nows[0] === now;
    const isGeneric = signaturesOf(old).some(({ typeParameters }) => typeParameters);
    const byMember = isPlain && !isGeneric && !isSameTemplate(old, now) && hasMembers(old);
    if (!namesOnly && !byMember) {
      // As with an enum, a union of names may gain one and may lose none, whoever makes its values.
      const [from, to] = by === 'user' || (isNames(old) && isNames(now)) ? [old, now] : [now, old];
      if (!checker.isTypeAssignableTo(from, to) && !isSameComputation(old, now)) {
        problems.push(`${path} was ${show(old)}, and is now ${show(now)}`);
        return;
      }
    }
    const added = nows.filter((each) => !olds.includes(each));
    for (const each of olds.filter((type) => !nows.includes(type))) {
      const [match] = added.sort((a, b) => likeness(each, b) - likeness(each, a));
      if (match) compareObjects(path, each, match, by, namesOnly || !byMember);
    }
  }

  function compareObjects(path: string, old: ts.Type, now: ts.Type, by: Maker, namesOnly: boolean) {
    if (isSameTemplate(old, now)) {
      const [olds, nows] = [old, now].map((type) =>
        checker.getTypeArguments(type as ts.TypeReference),
      );
      olds!.forEach((each, index) => compare(path, each, nows![index]!, by, true));
      return;
    }
    const [olds, nows] = [membersOf(old), membersOf(now)];
    for (const [key, member] of olds) {
      const at = `${path}.${key}`;
      const current = nows.get(key);
      if (!current) problems.push(`${at} is gone`);
      else if (isOptional(member) !== isOptional(current) && isOptional(member) === (by === 'user'))
        problems.push(`${at} is now ${by === 'user' ? 'required' : 'optional'}`);
      else if (by === 'samewire' && isReadonly(current) && !isReadonly(member))
        problems.push(`${at} is now read-only`);
      else
        compare(
          at,
          checker.getTypeOfSymbol(member),
          checker.getTypeOfSymbol(current),
          by,
          namesOnly,
        );
    }
    for (const [key, member] of by === 'user' && !namesOnly ? nows : []) {
      if (!olds.has(key) && !isOptional(member))
        problems.push(`${path}.${key} is new and required`);
    }
    const [before, after] = [signaturesOf(old), signaturesOf(now)];
    for (const signature of before) {
      const start = problems.length;
      // One overload that takes the old calls is enough.
      const attempts = after.map((candidate) => {
        compareSignatures(`${path}()`, signature, candidate, by, namesOnly);
        return problems.splice(start);
      });
      const [best = [`${path} can no longer be called`]] = attempts.sort(
        (a, b) => a.length - b.length,
      );
      problems.push(...best);
    }
  }

  function compareSignatures(
    path: string,
    old: ts.Signature,
    now: ts.Signature,
    by: Maker,
    namesOnly: boolean,
  ) {
    const caller = by === 'user' ? 'samewire' : 'user';
    old.parameters.forEach((parameter, index) => {
      const at = path.replace(/\(\)$/, `(${parameter.name})`);
      const [before, after] = [old, now].map((each) => each.getTypeParameterAtPosition(index));
      if (!now.parameters[index]) problems.push(`${at} is gone`);
      else compare(at, before!, after!, caller, namesOnly);
    });
    if (caller === 'user' && requiredCount(now) > requiredCount(old)) {
      problems.push(`${path} needs more arguments`);
    }
    const result = old.getReturnType();
    // A class's instances are compared under the class's own name.
    const isConstructor = old.declaration && ts.isConstructorDeclaration(old.declaration);
    if (!isConstructor && !(result.flags & ts.TypeFlags.Void))
      compare(path, result, now.getReturnType(), by, namesOnly);
  }

  /** The compiler cannot relate two copies of a type that infers or renames keys, so their text decides. */
  function isSameComputation(old: ts.Type, now: ts.Type): boolean {
    const flags = ts.TypeFormatFlags.InTypeAlias | ts.TypeFormatFlags.NoTruncation;
    const [before = '', after] = [old, now].map((type) =>
      checker.typeToString(type, undefined, flags).replace(/_\d+\b/g, ''),
    );
    return before === after && / (infer|as) /.test(before);
  }

  function requiredCount({ parameters }: ts.Signature): number {
    return parameters.filter(({ valueDeclaration: node }) => {
      return (
        node && ts.isParameter(node) && !node.dotDotDotToken && !checker.isOptionalParameter(node)
      );
    }).length;
  }

  /** How much two types have in common, to tell which member of a union stands for an old one. */
  function likeness(old: ts.Type, type: ts.Type): number {
    if (type === old) return Infinity;
    if (isSameTemplate(old, type)) {
      const [a, b] = [old, type].map(
        (each) => checker.getTypeArguments(each as ts.TypeReference)[0],
      );
      return 1000 + (a && b ? likeness(a, b) : 0);
    }
    const members = membersOf(type);
    let points = Math.min(signaturesOf(old).length, signaturesOf(type).length);
    for (const [key, member] of membersOf(old)) {
      const other = members.get(key);
      if (other)
        points += checker.getTypeOfSymbol(other) === checker.getTypeOfSymbol(member) ? 2 : 1;
    }
    return points;
  }

  compare(name, ...types, maker, false);
  return problems;
}

function isNames(type: ts.Type): boolean {
  const isName = ({ flags }: ts.Type) =>
    flags & (ts.TypeFlags.StringLiteral | ts.TypeFlags.TemplateLiteral);
  return type.isUnion() && type.types.every(isName);
}

function objectsIn(type: ts.Type): ts.Type[] {
  const isObject = ({ flags }: ts.Type) =>
    flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
  return (type.isUnion() ? type.types : [type]).filter(isObject);
}

/** As with two arrays, or two promises. */
function isSameTemplate(old: ts.Type, now: ts.Type): boolean {
  const [a, b] = [old, now].map((type) => (type as Partial<ts.TypeReference>).target);
  if ([old, now].every(({ symbol }) => /^(Readonly)?Array$/.test(symbol?.name))) return true;
  const isReference = (old as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  return isReference !== 0 && a !== undefined && a === b;
}

/** A mapped type or an index signature is left to the compiler. */
function hasMembers(type: ts.Type): boolean {
  const parts = type.isIntersection() ? type.types : [type];
  return parts.every(
    (part) =>
      part.flags & ts.TypeFlags.Object &&
      !part.getStringIndexType() &&
      !part.getNumberIndexType() &&
      part.getProperties().length + signaturesOf(part).length > 0,
  );
}

function membersOf(type: ts.Type): Map<string, ts.Symbol> {
  const visible = type.getProperties().filter((member) => {
    const flags = member.valueDeclaration
      ? ts.getCombinedModifierFlags(member.valueDeclaration)
      : 0;
    return !(flags & ts.ModifierFlags.Private) && !/^#|^prototype$/.test(member.name);
  });
  return new Map(visible.map((member) => [member.name, member]));
}

function signaturesOf(type: ts.Type): ts.Signature[] {
  const isPublic = ({ declaration }: ts.Signature) =>
    !declaration || !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private);
  return [...type.getCallSignatures(), ...type.getConstructSignatures().filter(isPublic)];
}

function isOptional({ flags }: ts.Symbol): boolean {
  return (flags & ts.SymbolFlags.Optional) !== 0;
}

function isReadonly({ flags, valueDeclaration }: ts.Symbol): boolean {
  if (flags & ts.SymbolFlags.Accessor) return !(flags & ts.SymbolFlags.SetAccessor);
  const modifiers = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
  return (modifiers & ts.ModifierFlags.Readonly) !== 0;
}
