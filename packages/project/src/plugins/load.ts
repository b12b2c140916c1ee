// Loads plug-ins, and wraps them so that a fault in one is told as that plug-in's.

import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Document, type Emitter, UserError } from '@george/model';
import { FORMAT_NAMES, type Format } from '../formats.ts';
import { staysBelow } from '../paths.ts';
import { importModule } from './import.ts';
import type { ConventionPlugin, FormatPlugin, LanguagePlugin, Plugin } from './types.ts';

export interface Plugins {
  languages: LanguagePlugin[];
  conventions: ConventionPlugin[];
  transforms: ((document: Document) => Promise<Document>)[];
  formats: Format[];
}

function fault(file: string, doing: string, error: unknown): UserError {
  const cause = (error instanceof Error ? error.message : String(error)).split('\n', 1)[0];
  return new UserError('plugin-failed', `this plug-in failed ${doing}: ${cause}`, { file });
}

function guarded<Result>(file: string, doing: string, work: () => Result): Result {
  const fail = (error: unknown): never => {
    throw fault(file, doing, error);
  };
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(fail) as Result) : result;
  } catch (error) {
    return fail(error);
  }
}

function formatOf({ name, emit }: FormatPlugin, file: string): Format {
  if (!/^[a-z][a-z\d]*$/.test(name) || [...FORMAT_NAMES, 'all'].includes(name)) {
    throw new Error(`'${name}' cannot be the name of a new format`);
  }
  const root = `manual.${name}`;
  const emitter: Emitter = async function* (document, context) {
    try {
      for await (const output of emit(document, context)) {
        const inPlace =
          output.path === root || (output.path.startsWith(`${name}/`) && staysBelow(output.path));
        if (!inPlace) throw new Error(`${output.path} is neither ${root} nor in ${name}/`);
        yield output;
      }
    } catch (error) {
      throw fault(file, `to write ${name}`, error);
    }
  };
  return { name, root, load: async () => emitter };
}

function add(plugins: Plugins, plugin: Plugin | undefined, file: string): void {
  if (!plugin?.languages && !plugin?.conventions && !plugin?.transform && !plugin?.formats) {
    throw new Error('its default export has no languages, conventions, transform or formats');
  }
  for (const language of plugin.languages ?? []) {
    const parse: LanguagePlugin['parse'] = (text, path) =>
      guarded(file, `on ${path}`, async () => [...(await language.parse(text, path))]);
    plugins.languages.push({ name: language.name, files: [...language.files], parse });
  }
  for (const convention of plugin.conventions ?? []) {
    plugins.conventions.push({
      detect: (comment) =>
        guarded(file, `on ${comment.file}:${comment.line}`, () => convention.detect(comment)),
      read: (comment) => guarded(file, `on ${comment.file}:${comment.line}`, () => convention.read(comment)),
    });
  }
  if (plugin.transform) {
    plugins.transforms.push((document) =>
      guarded(file, 'on the document', async () => (await plugin.transform?.(document)) ?? document),
    );
  }
  plugins.formats.push(...(plugin.formats ?? []).map((format) => formatOf(format, file)));
}

/** A name is a path from `root`, or a package that is installed there. */
export async function loadPlugins(names: readonly string[], root: string): Promise<Plugins> {
  const plugins: Plugins = { languages: [], conventions: [], transforms: [], formats: [] };
  for (const name of names) {
    await guarded(name, 'to load', async () => {
      const path = existsSync(resolve(root, name)) ? resolve(root, name) : name;
      const url = pathToFileURL(createRequire(join(root, 'george.yaml')).resolve(path));
      add(plugins, (await importModule<{ default?: Plugin }>(url.href)).default, name);
    });
  }
  return plugins;
}
