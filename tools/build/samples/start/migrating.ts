import { contract, dataSet, dataTable, type Infer, operation, t } from 'samewire';
import { formsAuthentication } from 'samewire/security';

export const forms = formsAuthentication();

export const GetOrdersResult = (rows: { Orders: { Id: number; Customer: string | null }[] }) =>
  dataSet('Shop', [dataTable('Orders', { Id: t.int, Customer: t.string }, rows.Orders)]);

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
    LogIn: operation({ input: { name: t.string, password: t.string }, output: t.boolean }),
    GetOrders: operation({ output: t.dataSet }),
  },
);
