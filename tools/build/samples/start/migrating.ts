import { contract, type Infer, operation, t } from 'samewire';

export const Product = t.record('Product', {
  Id: t.int,
  Price: t.decimal,
  Updated: t.dateTime,
  Tags: t.array(t.string),
});
export type Product = Infer<typeof Product>;

export const Shop = contract(
  'Shop',
  {},
  {
    GetProducts: operation({ output: t.array(Product) }),
    GetPrice: operation({ input: { id: t.int }, output: t.decimal }),
    AddToCart: operation({ input: { id: t.int }, output: t.int }),
    GetCart: operation({ output: t.array(t.int) }),
  },
);
