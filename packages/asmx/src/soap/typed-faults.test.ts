import { operation, t, TypedFault } from '@samewire/core';
import request from 'supertest';
import { faultOf, serve } from '../../test/calls.js';

const Problem = t.record('Problem', { Code: t.int, Hint: t.string });
const failing = (fault) =>
  serve({ Go: operation({ faults: { Problem } }) }, { Go: () => Promise.reject(fault) });

test('a declared fault has its value in the detail, in the XmlSerializer format', async () => {
  const { call } = failing(new TypedFault('Problem', { Code: 7, Hint: 'a < b' }, 'No.'));
  const answer = await call('Go').expect(500);
  expect(faultOf(answer)).toEqual({ code: 'soap:Client', message: 'No.' });
  expect(answer.text).toMatch(
    /<detail><Problem [^>]*xmlns="urn:t"><Code>7<\/Code><Hint>a &lt; b<\/Hint><\/Problem><\/detail>/,
  );
});

test('a value outside the contract is logged, and the caller gets a server fault', async () => {
  const { call, logs } = failing(new TypedFault('Problem', { Code: 'x' }, 'No.'));
  expect(faultOf(await call('Go').expect(500)).code).toBe('soap:Server');
  expect(logs[0].err.message).toContain('Problem.Code');
});

test('declaring a fault does not change the WSDL', async () => {
  const { text } = await request(failing().app).get('/Test.asmx?wsdl').expect(200);
  expect(text).not.toContain('Problem');
});
