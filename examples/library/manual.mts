// Uses each stage of the library on the headers in include/.
import { analyse, build, compose, type Document, emit, merge, type OutputFile } from 'george-docs';

const options = { sources: ['include'] };
const analysis = await analyse(options);

async function manualOf(release: string): Promise<OutputFile[]> {
  const document: Document = await compose(analysis, { ...options, settings: { title: 'Ring', release } });
  return emit(document, 'md', options);
}

const base = await manualOf('1.0.7');
const edited = base.map(({ path, content }) => ({ path, content: `${content}\nAsk support for more.\n` }));
const { files, findings } = await merge('md', { base, edited, fresh: await manualOf('2.0.7') });

const text = new TextDecoder().decode(files[0]?.content);
console.log(`edit kept: ${text.includes('Ask support')}, release updated: ${text.includes('2.0.7')}`);
console.log(`${findings.length} conflicts`);

const { status } = await build({ ...options, formats: ['pdf'], output: 'manual-by-library' });
console.log(`build: ${status}`);
