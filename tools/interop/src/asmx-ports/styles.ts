import { Divide } from './divide.js';

type Numbers<Name extends string> = Record<Name, number>;

export default {
  Add: ({ x, y }: Numbers<'x' | 'y'>) => (x + y) | 0,
  AddThree: ({ x, y, z }: Numbers<'x' | 'y' | 'z'>) => (x + y + z) | 0,
  Nothing: () => {},
  Notify: () => {},
  Divide,
  Swap: ({ left, right }: Record<string, string | null>) => ({ left: right, right: left }),
  BareAdd: ({ first, second }: Numbers<'first' | 'second'>) => (first + second) | 0,
  BareNothing: () => {},
};
