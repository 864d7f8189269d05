// What the C# program in ../roslyn/reader prints. It leaves out every null, false and empty list.
// Paths are relative to the application's folder, with forward slashes.

/** Raise it with `FactReader.Version` whenever recorded facts would be read wrongly. */
export const factsVersion = 1;

/** A key of `Facts.types`. */
export type TypeId = string;

export interface Facts {
  readonly version: number;
  readonly units: readonly UnitFacts[];
  /** The application's DLLs that any type comes from, by name. */
  readonly libraries?: Readonly<Partial<Record<string, Attributed>>>;
  readonly sites: readonly { readonly folder: string; readonly unit: string }[];
  readonly pages: readonly PageFacts[];
  /** The classes and interfaces that have, or inherit, one of the attributes that were asked for. */
  readonly roots: readonly TypeId[];
  readonly types: Readonly<Record<TypeId, TypeFacts>>;
  readonly methods: Readonly<Record<string, MethodFacts>>;
  readonly bodies: readonly BodyFacts[];
  readonly problems: readonly { readonly file: string; readonly message: string }[];
}

/** What comes from a DLL has no place. */
export interface Placed {
  readonly file?: string;
  readonly line?: number;
}

export interface Attributed {
  readonly attributes?: readonly AttributeFacts[];
}

/** One assembly's sources: a project, a site's App_Code, a page, or loose files. */
export interface UnitFacts extends Attributed {
  readonly name: string;
  readonly folder: string;
  readonly project?: string;
  readonly dependencies?: readonly string[];
  /** The names of the assemblies and packages that its project lists. */
  readonly references?: readonly string[];
  readonly missingSources?: readonly string[];
}

export interface PageFacts {
  readonly file: string;
  readonly site: string;
  /** Those of its directive, with names in lower case. */
  readonly attributes?: Readonly<Partial<Record<string, string>>>;
  readonly type?: TypeId;
  readonly factory?: TypeId;
}

export interface TypeFacts extends Placed, Attributed {
  readonly kind:
    | 'class'
    | 'struct'
    | 'enum'
    | 'interface'
    | 'delegate'
    | 'array'
    | 'parameter'
    | 'unresolved'
    | 'other';
  /** As reflection has it, without type arguments: ``Shop.Page`1+Entry``. */
  readonly name: string;
  /** A type of .NET Framework has none. */
  readonly assembly?: string;
  readonly element?: TypeId;
  readonly arguments?: readonly TypeId[];
  readonly base?: TypeId;
  /** With those that it inherits. */
  readonly interfaces?: readonly TypeId[];
  readonly abstract?: boolean;
  readonly serializable?: boolean;
  readonly doc?: string;

  // Of a type whose values travel.
  readonly members?: readonly MemberFacts[];
  readonly underlying?: TypeId;
  /** What a collection's public indexer gives, and what its `Add` takes. */
  readonly indexer?: TypeId;
  readonly adds?: TypeId;
  /** The strings that an `IXmlSerializable` gives to its properties while it is constructed. */
  readonly assigned?: Readonly<Partial<Record<string, string>>>;

  // Of a root, a page's class, and their bases.
  readonly methods?: readonly string[];
  /** For each marked method of its interfaces, the method that implements it. */
  readonly implementations?: Readonly<Partial<Record<string, string>>>;
  /** The types of the members that its methods' attributes name. */
  readonly mentioned?: Readonly<Partial<Record<string, TypeId>>>;
  readonly constructors?: readonly number[];
  /** Its static methods that take one parameter, of the namespace that was asked for. */
  readonly staticMethods?: readonly string[];
}

export interface MemberFacts extends Placed, Attributed {
  readonly name: string;
  /** An enum's member has a `value` instead. */
  readonly type: TypeId;
  readonly value?: string;
  readonly field?: boolean;
  readonly public?: boolean;
  /** A field that is not read-only, or a property with a public setter. */
  readonly writable?: boolean;
  readonly override?: boolean;
  readonly doc?: string;
}

export interface MethodFacts extends Placed, Attributed {
  readonly name: string;
  readonly static?: boolean;
  readonly public?: boolean;
  readonly overrides?: string;
  readonly parameters?: readonly ParameterFacts[];
  readonly returns?: TypeId;
  readonly returnAttributes?: readonly AttributeFacts[];
  readonly doc?: string;
  readonly text?: string;
  readonly basic?: boolean;
  /** An index in `Facts.bodies`. */
  readonly body?: number;
}

export interface ParameterFacts extends Attributed {
  readonly name: string;
  readonly type: TypeId;
  readonly direction?: 'out' | 'ref';
}

export interface AttributeFacts extends Placed {
  /** Its full name. One that is not .NET Framework's is also in `Facts.types`. */
  readonly type: TypeId;
  /** Keyed by the parameter's or property's name, with its first letter in lower case. */
  readonly arguments?: Readonly<Partial<Record<string, Constant>>>;
  /** The types that the method which it names may list. */
  readonly listed?: readonly TypeId[];
  readonly hasErrors?: boolean;
}

export type Constant =
  | null
  | string
  | boolean
  | { readonly number: string }
  | { readonly enum: readonly string[] }
  | { readonly type: TypeId }
  | readonly Constant[];

export interface BodyFacts extends Placed {
  readonly name: string;
  readonly calls?: readonly number[];
  readonly uses?: readonly string[];
  readonly empty?: boolean;

  // Of the code that was asked for as a tree.
  readonly code?: Code;
  /** It has one of the words that were asked for, or calls code that has. */
  readonly entry?: boolean;
  readonly owner?: TypeId;
  readonly unit?: string;
  /** The names of an override's parameters. */
  readonly parameters?: readonly string[];
  /** It is the initial value of a field or property. */
  readonly initializer?: boolean;
  readonly override?: boolean;
}

export interface CodeCall {
  readonly arguments?: Readonly<Record<string, Code>>;
  readonly typeArguments?: Readonly<Record<string, TypeId>>;
  readonly body?: number;
  readonly line: number;
}

export interface CodeMember {
  readonly name: string;
  readonly owner: TypeId;
  readonly target?: Code;
  readonly body?: number;
  readonly line: number;
}

/** A statement or an expression, in either language. */
export type Code = { readonly steps?: readonly Code[] } & (
  | { readonly kind: 'constant'; readonly value: Constant }
  | { readonly kind: 'typeOf'; readonly type: TypeId }
  /** Also `<this>`, and `<initialized>` for the object that an initializer fills. */
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'assign'; readonly target: Code; readonly value?: Code }
  | { readonly kind: 'return'; readonly value?: Code }
  /** Its steps are its initializer. */
  | ({ readonly kind: 'new'; readonly type: TypeId } & CodeCall)
  | ({ readonly kind: 'call'; readonly virtual?: boolean } & CodeCall & CodeMember)
  /** A `stored` one can be assigned to. Its body is its getter or its initial value. */
  | ({ readonly kind: 'member'; readonly stored?: boolean } & CodeMember)
  /** Each of its steps may run or not. With a condition, they are "then" and "else". */
  | { readonly kind: 'branch'; readonly condition?: Code }
  | { readonly kind: 'unresolved'; readonly name: string; readonly line: number }
  /** `text` joins the strings of its steps. In `with`, the first step is `<initialized>`. */
  | { readonly kind: 'block' | 'array' | 'text' | 'with' }
);
