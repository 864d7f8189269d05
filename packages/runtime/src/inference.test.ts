import { typeErrors } from '../test/type-errors.js';

// Jest strips types, so the compiler itself checks what a user's editor would show.
const source = `
import { contract, type DateTime, type Decimal, type Infer, operation, subset, t } from '@samewire/core';
import { implement } from '@samewire/runtime';

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const same = <A, B>(_: Equal<A, B>) => {};

const Color = t.enum('Color', ['Red', 'Green']);
const Line = t.record('Line', {
  Id: t.long,
  Name: t.string,
  Code: t.required(t.string),
  Price: t.nullable(t.decimal),
  Sent: t.optional(t.dateTime),
  Color,
  Sides: t.flags('Sides', ['Left', 'Right']),
  Counts: t.array(t.int),
  Tags: t.dictionary(t.string, t.int),
});
same<Infer<typeof Line>, {
  Id: bigint;
  Code: string;
  Color: 'Red' | 'Green';
  Sides: ('Left' | 'Right')[];
  Name?: string | null | undefined;
  Price?: Decimal | null | undefined;
  Sent?: DateTime | undefined;
  Counts?: number[] | null | undefined;
  Tags?: Map<string, number> | null | undefined;
}>(true);

const Shape = t.record('Shape', { Id: t.int });
const Circle = t.record('Circle', { Radius: t.double }, { base: Shape });
const Url = t.surrogate(t.string, { fromContract: (text) => new URL(text), toContract: String });
const Base = contract('Base', {}, { Add: operation({ input: { x: t.int, y: t.int }, output: t.int }) });
const Shop = contract('Shop', { extends: [Base] }, {
  Divide: operation({ input: { x: t.int }, output: t.int, out: { rest: t.int }, faults: { Bad: Shape } }),
  Measure: operation({ input: { shape: t.withSubtypes(Shape, [Circle]) }, output: t.double }),
  Pick: operation({ input: { one: t.choice({ Count: t.int, Label: t.string }) }, output: t.int }),
  Visit: operation({ input: { url: Url }, requestHeaders: { Shape }, output: t.string }),
});

implement(Shop, {
  Add: async ({ x, y }) => x + y,
  Divide({ x }, context) {
    if (x === 0) throw context.fault('Bad', { Id: 1 }, 'Zero.');
    // @ts-expect-error: the fault is not declared.
    if (x === 1) throw context.fault('Worse', { Id: 1 }, 'One.');
    return { result: x, rest: 0 };
  },
  Measure: ({ shape }) => (shape?.$type === 'Circle' ? shape.Radius : 0),
  Pick: ({ one }) => (one?.$type === 'Count' ? one.value : (one?.value.length ?? 0)),
  Visit: ({ url }, { requestHeaders }) => \`\${url?.hostname} \${requestHeaders.Shape?.Id}\`,
});
// @ts-expect-error: the result is not an int.
implement(Shop, { Add: () => 'five' });
// @ts-expect-error: the out parameter is missing.
implement(Shop, { Divide: () => ({ result: 1 }) });
// @ts-expect-error: there is no such parameter.
implement(Shop, { Add: ({ z }) => z });
// @ts-expect-error: the subset lacks this operation.
implement(subset(Shop, 'Part', ['Add']), { Measure: () => 1 });
`;

test("handlers get their types from the contract, and the compiler refuses what doesn't fit", () => {
  expect(typeErrors(__dirname, source)).toBe('');
});
