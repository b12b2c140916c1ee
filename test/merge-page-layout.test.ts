// The layout of a Word or RTF manual must outlast saves and merges.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Project } from './support/merge-project.ts';
import { useOffice } from './support/office.ts';
import { testWith } from './support/tools.ts';
import { partOf } from './support/word-file.ts';

const declared = (...names) => names.map((name) => `/** Does ${name}. */\nint ${name}(void);\n`).join('');
const office = useOffice();

test.each(['docx', 'rtf'])('the contents of a numbered %s manual keep their numbers', async (format) => {
  const project = new Project({ 'a.h': declared('a_one', 'a_two') }, [format]);
  project.configure('style: formal');
  await project.build();
  project.each((manual) => manual.addAfter('Does a_two', 'Mine.'));
  project.write({ 'b.h': declared('b_one') });
  await project.build();
  const numbered = () => {
    const content = readFileSync(project.manuals[0].paths[0]);
    return (format === 'docx' ? partOf(content) : String(content).replace(/[{}]|\\uc1/g, '')).match(
      /\d[\d.]*(?:\s|\\~|\\u\d+\S*)+[ab](?:\.h|_\w+)/g,
    );
  };
  const merged = numbered();
  await project.run({ overwrite: true });
  expect(merged).toEqual(numbered());
  expect(merged.length).toBeGreaterThan(4);
});

testWith(['soffice'], 'only the index is in columns after LibreOffice saves a manual', async () => {
  const project = await Project.of({ 'a.h': declared('a_one', 'a_two') }, ['docx']);
  const [path] = project.manuals[0].paths;
  await office(path);
  const body = partOf(readFileSync(path));
  const [setUp] = body.slice(body.lastIndexOf('>void<')).match(/<w:sectPr.*?<\/w:sectPr>/);
  expect(setUp).not.toMatch(/w:num="2"/);
  expect(body).toMatch(/w:num="2"/);
});
