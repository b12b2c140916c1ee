// The licences of the libraries that a bundle holds, which must be shipped with it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const terms = file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : `Licence: ${license}`;
  return `${name} ${version}\n\n${terms}\n`;
}

export function writeNotices(inputs, path) {
  const folders = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  writeFileSync(
    path,
    [...new Set(folders)]
      .sort()
      .map(noticeOf)
      .join(`\n${'-'.repeat(78)}\n\n`),
  );
}
