export type Scalar = string | number | boolean | Date;
export type Data = Scalar | readonly Data[] | { readonly [name: string]: Data };

/** One call, in no format yet. */
export interface Load {
  readonly name: string;
  readonly title: string;
  readonly operation: 'Add' | 'EchoRows' | 'EchoOrders';
  readonly input: Readonly<Record<string, Data>>;
  readonly result: Data;
  /** Calls in flight. */
  readonly connections: number;
  /** The multiple of each peer's rate that Samewire aims for, by the peer's name. */
  readonly targets: Readonly<Record<string, number>>;
}

const cities = ['Lisbon', 'Zürich', 'Osaka'];

export const add: Load = {
  name: 'add',
  title: 'Add',
  operation: 'Add',
  input: { x: 1200, y: 34 },
  result: 1234,
  connections: 8,
  targets: { soap: 2, soapcore: 1, echo: 0.8 },
};

export function records(count: number): Load {
  const rows = Array.from({ length: count }, (_, index) => ({
    Active: index % 2 === 0,
    City: cities[index % 3]!,
    Id: index,
    Name: `Product ${index}`,
    Price: (index * 137 + 99) / 100,
  }));
  return {
    name: `records-${count}`,
    title: `${count.toLocaleString('en-US')} records`,
    operation: 'EchoRows',
    input: { rows },
    result: rows,
    // Eight of these would take the slowest peer longer than its turn.
    connections: count > 1000 ? 2 : 8,
    targets: { soap: 12, soapcore: 1 },
  };
}

function orders(count: number): Load {
  const all = Array.from({ length: count }, (_, index) => order(index));
  return {
    name: 'orders',
    title: `${count} nested orders`,
    operation: 'EchoOrders',
    input: { orders: all },
    result: all,
    connections: 8,
    targets: { soap: 10, soapcore: 1 },
  };
}

function order(index: number): Data {
  // Whole milliseconds, which every peer can hold.
  const date = (step: number) => new Date(Date.UTC(2024, 0, 1) + step * 100_003_217);
  const lines = Array.from({ length: 5 }, (_, line) => index * 5 + line).map((n) => ({
    Description: n % 10 === 0 ? `Nuts & bolts, size ${n}` : `Spare part number ${n}`,
    Due: date(n + 30),
    Product: guid(n + 1000),
    Quantity: (n % 12) + 1,
    UnitPrice: (n * 731 + 1999) / 100,
  }));
  const cents = lines.reduce((sum, line) => sum + line.Quantity * line.UnitPrice * 100, 0);
  return {
    Customer: {
      Address: {
        City: cities[index % 3]!,
        PostalCode: `P-${8000 + index}`,
        Street: `${index + 1} Harbour Road`,
      },
      Id: guid(index + 500),
      Name: `Customer ${index}`,
    },
    Id: guid(index),
    Lines: lines,
    Placed: date(index),
    Total: Math.round(cents) / 100,
  };
}

function guid(seed: number): string {
  const hex = ((BigInt(seed + 1) * 0x9e3779b97f4a7c15f39cc0605cedc835n) % 2n ** 128n).toString(16);
  return hex.padStart(32, '0').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** From small to large, since a server's peak memory is that of its loads so far. */
export const loads: readonly Load[] = [add, records(100), orders(20), records(10_000)];
