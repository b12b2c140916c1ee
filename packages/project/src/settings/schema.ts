// What george.yaml may say. A key that has been released keeps its name and meaning.
import type { Titled } from '@george/compose';
import * as z from 'zod';
import { FORMAT_NAMES } from '../formats.ts';
import { unknownName } from '../nearest.ts';
import { DEFINE, DEFINE_ADVICE } from './defines.ts';
import { themeSchema } from './theme-schema.ts';
import {
  anyText,
  between,
  flag,
  keys,
  listOf,
  mapOf,
  oneOf,
  sameKeys,
  text,
  wholeBetween,
} from './values.ts';

export const KINDS = [
  'function',
  'class',
  'struct',
  'union',
  'enum',
  'enumerator',
  'typedef',
  'variable',
  'macro',
  'namespace',
  'concept',
] as const;

/** The parts of an entry, in their usual order. */
export const ENTRY_PARTS = [
  'brief',
  'signature',
  'include',
  'condition',
  'overrides',
  'description',
  'templateParameters',
  'parameters',
  'returns',
  'throws',
  'members',
  'sections',
  'seeAlso',
  'hierarchy',
  'inherited',
  'overriders',
  'usedBy',
  'calls',
  'calledBy',
] as const;

/** The labelled sections that comments have without a keyword being set for them. */
const COMMENT_SECTIONS = [
  'since',
  'pre',
  'post',
  'invariant',
  'author',
  'version',
  'date',
  'copyright',
  'test',
  'examples',
  'context',
];

export const RULES = ['undocumented', 'parameters', 'returns', 'references', 'keywords'] as const;

export const NOT_SETTINGS = 'settings must be lines of the form `key: value`';

const FORMATS = [...FORMAT_NAMES, 'all'];

const filled = (list: unknown[]): boolean => list.length > 0;
const kinds = listOf(oneOf('kind', KINDS));
const level = oneOf('level', ['off', 'warning', 'error']);
const patterns = listOf(text);

const TITLED_ADVICE = 'must be a name, or `name: Title`';

/** `parameters`, or `parameters: Arguments`. */
const titled: z.ZodType<Titled> = z
  .union([text, z.record(z.string(), text).refine((pair) => Object.keys(pair).length === 1, TITLED_ADVICE)], {
    error: TITLED_ADVICE,
  })
  .transform((item) => {
    const [name = '', title] = typeof item === 'string' ? [item] : (Object.entries(item)[0] ?? []);
    return title === undefined ? { name } : { name, title };
  });

const language = z.strictObject(
  {
    name: text,
    files: listOf(text),
    line: listOf(text).optional(),
    block: z
      .tuple([text, text], { error: 'must be an opener and a closer, such as ["(*", "*)"]' })
      .optional(),
  },
  { error: 'a language has a name, files, and line or block' },
);

const shape = {
  title: text.describe("The manual's title. By default it comes from the sources' folder."),
  subtitle: anyText.describe('The line under the title.'),
  release: text.describe('The version of the library.'),
  date: text.describe('By default SOURCE_DATE_EPOCH, or the date of the newest source.'),
  author: text.describe('The person or company on the title page.'),
  notice: text.describe('Text for the foot of the title page, such as a copyright.'),
  logo: text.describe('A picture for the title page.'),
  sources: listOf(text).refine(filled, 'must name a file or a folder').describe('Folders, files and globs.'),
  make: text.describe('A make command whose dry run names the sources and their flags.'),
  compileCommands: text.describe('A compile_commands.json that names the sources and their flags.'),
  includes: listOf(text).describe('Folders to search for included headers.'),
  defines: listOf(text.regex(DEFINE, DEFINE_ADVICE)).describe('Macros, as NAME or NAME=VALUE.'),
  language: oneOf('language', ['c', 'c++']).describe('Reads every C and C++ file as this language.'),
  languages: listOf(language).describe('The comment syntax of further languages.'),
  encoding: text.describe('The encoding of files that are not Unicode, such as shift_jis.'),
  comments: keys({
    convention: oneOf('convention', ['doxygen', 'kernel-doc', 'doctext', 'src2man', 'dotted', 'plain']),
    position: oneOf('position', ['before', 'after', 'body']),
    aliases: mapOf(
      /^\w+(?:\{\d+\})?$/,
      'an alias is a word, or a word and a count, such as pair{2}',
      anyText,
    ),
  }).describe('How comments are read. By default it is detected.'),
  output: text.describe('The folder to write into.'),
  formats: listOf(text.toLowerCase().meta({ examples: FORMATS }))
    .refine(filled, 'must name a format')
    .describe('The formats to write.'),
  select: keys({
    include: patterns,
    exclude: patterns,
    files: patterns,
    excludeFiles: patterns,
    kinds,
    excludeKinds: kinds,
    access: listOf(oneOf('access', ['public', 'protected', 'private'])),
    documented: flag,
    internal: flag,
    includeDepth: wholeBetween(0, 200),
    sections: listOf(text),
    excludeSections: listOf(text),
  }).describe('Which symbols, files and comment sections the manual has.'),
  structure: keys({
    groupBy: oneOf('grouping', ['auto', 'file', 'namespace', 'group', 'alphabet']),
    chapters: listOf(titled),
    omit: listOf(text),
    entries: sameKeys(['default', ...KINDS], listOf(titled)),
    contentsDepth: wholeBetween(0, 9),
  }).describe('The chapters, and the parts of an entry.'),
  style: oneOf('style', ['modern', 'classic', 'compact', 'formal']).describe(
    'The look that `theme` extends.',
  ),
  paper: oneOf('size', ['a4', 'letter']).describe('The size of a page.'),
  theme: themeSchema.describe("Changes to the style's page, fonts, colours, header and footer."),
  fallbackFonts: listOf(text).describe('Font files for characters that the bundled fonts lack.'),
  referenceDocx: text.describe("A company's template, for DOCX and RTF."),
  splitChapters: flag.describe('Writes DOCX and RTF as one file a chapter.'),
  formFeeds: flag.describe('Starts each entry of the plain text on a new page.'),
  sourcePages: flag.describe('Adds highlighted listings to the site.'),
  buildChapter: flag.describe('Adds a chapter on the targets of the build.'),
  notes: text.describe('A folder of Markdown notes.'),
  variables: mapOf(/^[A-Za-z_][\w.-]*$/, "a variable's name is a word", anyText).describe(
    'Values for {{name}}.',
  ),
  keywords: mapOf(
    /^[A-Za-z][\w-]*$/,
    'a keyword is one word',
    keys({ title: text, required: kinds, priority: level, index: flag }),
  ).describe("The team's own comment sections."),
  rules: keys({ ...sameKeys(RULES, level).shape, coverage: between(0, 100) }).describe(
    'What `george check` reports.',
  ),
  plugins: listOf(text).describe(
    'Modules that add languages, conventions, transforms or formats. They run as code.',
  ),
  editor: text.describe('The command with which the studio opens a file.'),
};

const unrefined = keys(shape, NOT_SETTINGS);

export const settingsSchema = unrefined.superRefine(
  ({ structure, keywords = {}, formats = [], plugins }, context) => {
    // A plug-in may add formats, which are known only once it is loaded.
    for (const [index, name] of formats.entries()) {
      if (plugins || FORMATS.includes(name)) continue;
      context.addIssue({
        code: 'custom',
        path: ['formats', index],
        message: unknownName('format', name, FORMATS),
      });
    }
    const known = [...ENTRY_PARTS, ...COMMENT_SECTIONS, ...Object.keys(keywords)];
    for (const [kind, parts = []] of Object.entries(structure?.entries ?? {})) {
      for (const [index, { name }] of parts.entries()) {
        if (known.some((part) => part.toLowerCase() === name?.toLowerCase())) continue;
        context.addIssue({
          code: 'custom',
          path: ['structure', 'entries', kind, index],
          message: unknownName('part', name, known),
        });
      }
    }
  },
);

export type SettingsFile = z.infer<typeof unrefined>;

/** For editors. It stands in schema/george.schema.json. */
export function settingsJsonSchema(): object {
  const schema = z.toJSONSchema(unrefined, {
    io: 'input',
    target: 'draft-7',
    unrepresentable: 'any',
    override({ jsonSchema }) {
      if (jsonSchema.type === 'array' && !Array.isArray(jsonSchema.items))
        Object.assign(jsonSchema, { type: ['array', 'string'] });
    },
  });
  return { title: 'george.yaml', ...schema };
}
