// From settings and an analysis to the document, and to what the emitters need beside it.
import { relative, resolve, sep } from 'node:path';
import type { Analysis } from '@george/analyse';
import { type ComposeOptions, compose, fill, type ReadOptions, type Variables } from '@george/compose';
import {
  type Asset,
  type Document,
  type EmitContext,
  extendTheme,
  type InputFile,
  type Metadata,
  PAPER,
  type Report,
  type RunningText,
  STYLES,
  type Theme,
  UserError,
  unshared,
} from '@george/model';
import { readInput, shownPath } from './paths.ts';
import { pictureLoader, readPicture } from './pictures.ts';
import { includedTexts } from './project-files.ts';
import type { Settings } from './settings/settings.ts';
import { readText } from './text-files.ts';
import { variablesOf } from './variables.ts';

const LOGO = 'george-logo';
const NARROWEST_TEXT = 180;

export interface Manual {
  document: Document;
  context: EmitContext;
}

/** How comments and notes are read, for every command that reads them. */
export async function readOptions(
  settings: Settings,
  analysis: Analysis,
  report: Report,
): Promise<ReadOptions & { variables: Variables }> {
  const { convention, aliases = {} } = settings.comments ?? {};
  const readFile = includedTexts(settings, report);
  return {
    report,
    comments: { convention, aliases: new Map(Object.entries(aliases)), namedBlocks: new Map(), readFile },
    conventions: settings.plugins?.conventions,
    keywords: settings.keywords,
    notes:
      settings.notes === undefined ? [] : (await import('./notes.ts')).loadNotes({ ...settings, report }),
    variables: variablesOf(settings, [...analysis.files, ...(analysis.prose ?? [])]),
  };
}

type Filler = (template: string) => string;

/** `{{chapter}}` and `{{page}}` are left for the emitters. */
function fillerOf({ cwd, file }: Settings, variables: Variables, report: Report): Filler {
  const warn = (name: string): void => {
    if (name === 'chapter' || name === 'page') return;
    report({
      file: file && shownPath(cwd, file),
      level: 'warning',
      code: 'unknown-variable',
      message: `{{${name}}} has no value here, and stays as typed`,
    });
  };
  return (template) => fill(template, variables, warn);
}

function themeOf(
  { style = 'modern', paper, theme: changes = {}, cwd, file }: Settings,
  filled: Filler,
): Theme {
  const theme = extendTheme(extendTheme(STYLES[style], { page: PAPER[paper] }), changes);
  const { width, height, margins } = theme.page;
  if (
    Math.min(width - margins.left - margins.right, height - margins.top - margins.bottom) < NARROWEST_TEXT
  ) {
    throw new UserError(
      'bad-settings',
      `theme.page: the margins must leave ${NARROWEST_TEXT} points for the text`,
      { file: file && shownPath(cwd, file) },
    );
  }
  const running = ({ left, center, right }: RunningText): RunningText => ({
    left: filled(left),
    center: filled(center),
    right: filled(right),
  });
  return { ...theme, header: running(theme.header), footer: running(theme.footer) };
}

function metadataOf({ subtitle, notice, logo }: Settings, variables: Variables, filled: Filler): Metadata {
  const value = (name: string): string | undefined => filled(variables(name) ?? '') || undefined;
  return {
    title: value('title') ?? '',
    release: value('release'),
    author: value('author'),
    date: value('date'),
    ...(subtitle !== undefined && { subtitle: filled(subtitle) }),
    ...(notice && { notice: filled(notice) }),
    ...(logo && { logo: LOGO }),
  };
}

function logoOf({ logo, cwd }: Settings): Record<string, Asset> {
  if (logo === undefined) return {};
  const picture = readPicture(logo);
  if (typeof picture !== 'string') return { [LOGO]: picture };
  throw new UserError('bad-logo', `cannot use this logo: ${picture}`, { file: shownPath(cwd, logo) });
}

export function emitContextOf(
  settings: Settings,
  { title, release, date, author }: Metadata,
  report: Report,
): EmitContext {
  const { cwd, referenceDocx, splitChapters, formFeeds } = settings;
  const input = (path: string, what: string): InputFile => {
    const file = shownPath(cwd, path);
    return { file, bytes: readInput(path, file, what) };
  };
  return {
    theme: themeOf(
      settings,
      fillerOf(settings, variablesOf({ ...settings, title, release, date, author }, []), report),
    ),
    report,
    fonts: settings.fallbackFonts?.map((path) => input(path, 'this font')),
    referenceDocx: referenceDocx === undefined ? undefined : input(referenceDocx, 'the template'),
    splitChapters,
    formFeeds,
    sourceRoot: relative(settings.output, cwd).replaceAll(sep, '/') || '.',
  };
}

export async function composeManual(
  settings: Settings,
  analysis: Analysis,
  report: Report,
  observers: Pick<ComposeOptions, 'noteObserver' | 'onEntry'> = {},
): Promise<Manual> {
  const { cwd, select, structure, buildChapter } = settings;
  const reading = await readOptions(settings, analysis, report);
  const metadata = metadataOf(settings, reading.variables, fillerOf(settings, reading.variables, report));
  const context = emitContextOf(settings, metadata, report);
  const logo = logoOf(settings);
  const composed = compose(analysis, {
    ...reading,
    ...observers,
    metadata,
    select,
    structure,
    buildChapter,
    loadAsset: pictureLoader(settings, report),
    readSource: settings.sourcePages
      ? (path) => readText(resolve(cwd, path), settings, 'this source')
      : undefined,
  });
  let document: Document = { ...composed, assets: { ...composed.assets, ...logo } };
  const transforms = settings.plugins?.transforms ?? [];
  if (transforms.length > 0) document = unshared(document);
  for (const transform of transforms) document = await transform(document);
  return { document, context };
}
