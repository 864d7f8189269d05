import type { AsmxCase } from './case.js';
import { primitiveCases } from './primitives.js';

export const asmxCases: readonly AsmxCase[] = [...primitiveCases];
