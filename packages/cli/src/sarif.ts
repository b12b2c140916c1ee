// The findings of a check in SARIF 2.1.0, which code hosts show beside the source.
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type CheckResult, isAboutNote } from '@george/project';

const RULES = {
  undocumented: 'A symbol has no documentation.',
  parameters: 'A comment and its declaration disagree on the parameters.',
  returns: 'A comment does not say what its function returns.',
  references: 'A reference leads to nothing.',
  keywords: 'A required comment section is missing.',
  notes: 'A note has lost its subject, or the text that it replaces.',
  coverage: 'Too small a share of the symbols is documented.',
};

function uriOf(file: string): string {
  return isAbsolute(file) ? pathToFileURL(file).href : file.split(/[\\/]/).map(encodeURIComponent).join('/');
}

export function sarifOf(
  { findings, coverage, diagnostics }: CheckResult,
  version: string,
  shortfall: string,
): object {
  const notes = diagnostics.filter(isAboutNote).map((diagnostic) => ({ ...diagnostic, rule: 'notes' }));
  const results = [...findings, ...notes].map(({ rule, level, message, file = '', line }) => ({
    ruleId: rule,
    level,
    message: { text: message },
    locations: [
      { physicalLocation: { artifactLocation: { uri: uriOf(file) }, region: { startLine: line } } },
    ],
  }));
  const rules = Object.entries(RULES).map(([id, text]) => ({ id, shortDescription: { text } }));
  const uncovered = coverage.met
    ? []
    : [{ ruleId: 'coverage', level: 'error', message: { text: shortfall } }];
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'george', version, rules } }, results: [...results, ...uncovered] }],
  };
}
