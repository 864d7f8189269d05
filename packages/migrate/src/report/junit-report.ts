import { escapeAttribute, escapeText } from '@samewire/codecs';
import {
  comparedOf,
  type OperationReport,
  printable,
  type ReplayReport,
  resultOf,
  titleOf,
} from './report.js';
import { findingLines } from './text-report.js';

const attribute = (text: string) => escapeAttribute(printable(text));

const fails = (each: OperationReport, { portedOnly }: ReplayReport) =>
  each.status === 'differing' || (resultOf(each) === 'not ported' && !portedOnly);

/**
 * Formats a replay's report as JUnit XML for a CI server, with one test case for each operation.
 */
export function junitReport(report: ReplayReport): string {
  const { operations, problem, seconds, started } = report;
  const cases = operations.map((each) =>
    testCase(each.service ?? 'replay', each.name, outcomeOf(each, report)),
  );
  if (problem)
    cases.push(testCase('replay', 'the run', `<error message="${attribute(problem)}"/>`));
  const counts =
    `tests="${cases.length}" failures="${operations.filter((each) => fails(each, report)).length}" ` +
    `errors="${problem ? 1 : 0}" skipped="${operations.filter((each) => !fails(each, report) && resultOf(each) !== 'matching').length}" time="${seconds}"`;
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    `<testsuites ${counts}>`,
    `  <testsuite name="samewire replay" ${counts} timestamp="${started.slice(0, 19)}">`,
    ...cases,
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}

function testCase(service: string, name: string, content: string): string {
  return `    <testcase classname="${attribute(service)}" name="${attribute(name)}">${content}</testcase>`;
}

function outcomeOf(operation: OperationReport, report: ReplayReport): string {
  const compared = comparedOf(operation);
  if (resultOf(operation) === 'matching') return '';
  if (!fails(operation, report)) return `<skipped message="${resultOf(operation)}"/>`;
  if (resultOf(operation) === 'not ported') return '<failure message="not ported"/>';
  const lines = findingLines(operation, titleOf(operation, report)).map(printable);
  const message = `${compared - operation.matching} of ${compared} differ. ${lines[0]}`;
  return `<failure message="${attribute(message)}">${escapeText(lines.join('\n'))}</failure>`;
}
