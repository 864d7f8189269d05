import type { HttpMethod } from '@samewire/core';
import type { WirePath } from './match-path.js';
import { type Templated, type TemplateMatch, TemplateTable } from './template-table.js';
import type { Query } from './uri-text.js';

export interface Routed extends Templated {
  readonly method: HttpMethod;
}

/** A table of templates for each HTTP method. `*` takes what the method's own table does not. */
export class RouteTable<Route extends Routed> {
  readonly #tables = new Map<string, TemplateTable<Route>>();

  constructor(routes: readonly Route[]) {
    for (const method of new Set(routes.map((route) => route.method))) {
      this.#tables.set(method, new TemplateTable(routes.filter((each) => each.method === method)));
    }
  }

  match(method: string, path: WirePath, query: Query): TemplateMatch<Route> | undefined {
    const own = this.#tables.get(method)?.match(path, query);
    return own ?? this.#tables.get('*')?.match(path, query);
  }

  /** The methods that have a route at this address. */
  methodsAt(path: WirePath, query: Query): string[] {
    return [...this.#tables].filter(([, table]) => table.match(path, query)).map(([name]) => name);
  }
}
