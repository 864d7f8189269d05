import type { AsmxCase } from './case.js';
import { anyXmlCases } from './any-xml.js';
import { arrayCases } from './arrays.js';
import { dataSetCases } from './data-sets.js';
import { descriptionCases } from './descriptions.js';
import { encodedCases } from './encoded.js';
import { faultCases } from './faults.js';
import { headerCases } from './headers.js';
import { httpProtocolCases } from './http-protocols.js';
import { markupCases } from './markup.js';
import { polymorphismCases } from './polymorphism.js';
import { primitiveCases } from './primitives.js';
import { recordCases } from './records.js';
import { scriptCases } from './script.js';
import { sessionCases } from './sessions.js';
import { styleCases } from './styles.js';
import { transportCases } from './transport.js';

export const asmxCases: readonly AsmxCase[] = [
  ...anyXmlCases,
  ...arrayCases,
  ...dataSetCases,
  ...descriptionCases,
  ...encodedCases,
  ...faultCases,
  ...headerCases,
  ...httpProtocolCases,
  ...markupCases,
  ...polymorphismCases,
  ...primitiveCases,
  ...recordCases,
  ...scriptCases,
  ...sessionCases,
  ...styleCases,
  ...transportCases,
];
