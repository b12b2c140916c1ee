// What the pages may ask. These routes are internal: the client is built with them, and takes their types.
import { basename } from 'node:path';
import { UserError } from '@george/project';
import {
  builtFiles,
  CHOICES,
  deleteNote,
  foldersIn,
  listNotes,
  openInEditor,
  readSettingsFile,
  saveNote,
  saveSettings,
  settingsRevision,
  startProject,
} from '@george/project/workbench';
import * as z from 'zod';
import type { Builds } from './builds.ts';
import type { Worker } from './worker.ts';

export interface Route<Input, Output> {
  schema: z.ZodType<Input>;
  answer(input: Input, signal: AbortSignal): Output | Promise<Output>;
}

function route<Shape extends z.ZodRawShape, Output>(
  shape: Shape,
  answer: Route<z.infer<z.ZodObject<Shape>>, Output>['answer'],
): Route<z.infer<z.ZodObject<Shape>>, Output> {
  return { schema: z.object(shape), answer };
}

export function parseInput<Input>(schema: z.ZodType<Input>, json: string): Input {
  try {
    return schema.parse(JSON.parse(json));
  } catch {
    throw new UserError('bad-request', 'the request is not one that the studio understands');
  }
}

const text = z.string();
const maybeText = text.optional();
const flag = z.boolean().optional();
const values = z.record(text, z.unknown());
const place = { file: text.refine((file) => !file.includes('\0')), line: z.int().min(1) };
const piece = { anchor: maybeText, front: flag, kind: maybeText, sample: flag, draft: values.optional() };
const change = z.object({ path: z.array(text).min(1).max(8), value: z.unknown().optional() });
const note = {
  subject: text.min(1),
  text,
  mode: z.enum(['add', 'extend', 'replace']).optional(),
  chapter: maybeText,
};

export const sampleSchema = z.object({ ...piece, format: text });

export interface Parts {
  root: string;
  /** The path under which the built manual is served. */
  results: string;
  worker: Worker;
  builds: Builds;
}

export function routesOf({ root, results, worker, builds }: Parts) {
  return {
    project: route({}, () => ({ folder: basename(root), path: root, results, choices: CHOICES })),
    status: route({}, () => ({
      revision: settingsRevision(root),
      progress: worker.progress,
      job: builds.job,
    })),
    stamp: route({}, (_, signal) => worker.ask('stamp', undefined, signal)),
    rescan: route({}, () => worker.stop()),

    settings: route({}, () => readSettingsFile(root)),
    save: route({ revision: text, changes: z.array(change) }, ({ revision, changes }) =>
      saveSettings(root, revision, changes),
    ),
    folders: route({}, () => foldersIn(root)),
    survey: route({}, (_, signal) => worker.ask('survey', undefined, signal)),
    start: route({ values }, (input) => startProject(root, input.values)),

    report: route({ draft: values.optional() }, (input, signal) => {
      // The wizard's next choice of sources need not wait for the scan of the last.
      if (input.draft) signal.addEventListener('abort', () => worker.stop());
      return worker.ask('report', input, signal);
    }),
    outline: route({}, (_, signal) => worker.ask('outline', undefined, signal)),
    symbols: route({}, async (_, signal) => {
      // In two turns, so that the details of a symbol need not wait for the whole tree.
      await worker.ask('prepare', undefined, signal);
      return worker.ask('symbols', undefined, signal);
    }),
    preview: route(piece, (input, signal) => worker.ask('preview', input, signal)),
    problems: route({}, (_, signal) => worker.ask('problems', { built: builds.finished?.result }, signal)),
    source: route({ ...place, radius: z.int().min(0).max(5000), entries: flag }, (input, signal) =>
      worker.ask('source', input, signal),
    ),
    edit: route(place, async ({ file, line }) =>
      openInEditor(root, await worker.ask('locate', { file }), line),
    ),

    notes: route({}, () => listNotes(root)),
    saveNote: route({ ...note, name: maybeText, revision: text }, (input) => saveNote(root, input)),
    deleteNote: route({ name: text, revision: text }, ({ name, revision }) =>
      deleteNote(root, name, revision),
    ),

    build: route({ dryRun: z.boolean(), overwrite: flag, trackChanges: flag }, (input) =>
      builds.start(input),
    ),
    cancel: route({}, () => builds.cancel()),
    built: route({}, async () => ({ ...builds.finished, files: await builtFiles(root) })),
  };
}

export type Routes = ReturnType<typeof routesOf>;
