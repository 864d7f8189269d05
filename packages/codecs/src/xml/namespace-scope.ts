import { ns } from './namespaces.js';

const noBindings = new Map<string, string>();

/** The prefixes in force while reading, with what each open element must undo. */
export class NamespaceScope {
  defaultNamespace = '';
  /** The depth of the innermost element that declared anything. */
  private declaredAt = -1;
  private bindings = noBindings;
  /** Until the first change, the bindings are another scope's. */
  private shared = true;
  private readonly undo: { depth: number; prefix: string; before: string | undefined }[] = [];
  private snapshot: ReadonlyMap<string, string> | undefined;
  /** What `binds` last confirmed. */
  private recentPrefix = '';
  private recentNamespace: string | undefined;

  declare(depth: number, prefix: string, namespace: string): void {
    this.undo.push({ depth, prefix, before: this.lookup(prefix) });
    this.declaredAt = depth;
    this.bind(prefix, namespace);
  }

  /** Starts from what `all` gave for a root element. */
  restore(root: ReadonlyMap<string, string>): void {
    this.bindings = root as Map<string, string>;
    this.defaultNamespace = root.get('')!;
  }

  leave(depth: number): void {
    while (this.declaredAt === depth) {
      const { prefix, before } = this.undo.pop()!;
      this.bind(prefix, before);
      this.declaredAt = this.undo.at(-1)?.depth ?? -1;
    }
  }

  lookup(prefix: string): string | undefined {
    if (prefix === '') return this.defaultNamespace;
    return prefix === 'xml' ? ns.xml : this.bindings.get(prefix);
  }

  /** As `lookup`, but quick for the pair that it was last asked about. */
  binds(prefix: string, namespace: string): boolean {
    if (prefix === this.recentPrefix && namespace === this.recentNamespace) return true;
    if (this.bindings.get(prefix) !== namespace) return false;
    this.recentPrefix = prefix;
    this.recentNamespace = namespace;
    return true;
  }

  /** The same object until something changes. */
  all(): ReadonlyMap<string, string> {
    return (this.snapshot ??= new Map(this.bindings).set('', this.defaultNamespace));
  }

  get hasSnapshot(): boolean {
    return this.snapshot !== undefined;
  }

  private bind(prefix: string, namespace: string | undefined): void {
    this.snapshot = undefined;
    if (prefix === this.recentPrefix) this.recentNamespace = undefined;
    if (prefix === '') return void (this.defaultNamespace = namespace ?? '');
    if (this.shared) [this.bindings, this.shared] = [new Map(this.bindings), false];
    if (namespace === undefined) this.bindings.delete(prefix);
    else this.bindings.set(prefix, namespace);
  }
}
