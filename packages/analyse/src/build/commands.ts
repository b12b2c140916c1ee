import { readFileSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { decodeText, type Report } from '@george/model';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { roleOf } from '../input/find.ts';
import { displayPath, reportUnreadable, statOf } from '../input/paths.ts';
import type { BuildTarget } from '../symbols.ts';
import { type Flags, readInvocation } from './flags.ts';
import { splitWords } from './shell.ts';

export interface Compilation {
  source: string;
  /** Where the compiler runs. */
  folder: string;
  flags: Flags;
  output: string;
}

const COMPILER =
  /(?:^|-)(?:g?cc|CC|[gc]\+\+|clang(?:\+\+)?|cl|c89|c99|tcc|ic[cx]|icp[cx]|nvcc|emcc|em\+\+|mpi(?:cc|cxx|c\+\+))(?:-?[\d.]+)?(?:\.exe)?$/;
const ARCHIVER = /(?:^|-)ar(?:-[\d.]+)?$/;
const LINKER = /(?:^|-)ld$/;
const WRAPPER =
  /^(?:s?ccache|distcc|icecc|env|time|nice|exec|xcrun|(?:ba|da)?sh|(?:g|s|dolt)?libtool|depcomp|compile)$/;
const NO_COMPILER = /^(?:echo|printf|:|install|cp|test|\[|grep|wc|tar|cmake)$/;
const MAX_RESPONSE_DEPTH = 10;

/** What the commands of a build compile and link. */
export class Build {
  readonly compilations: Compilation[] = [];
  /** Each program or library, with the files that go into it. */
  private readonly products = new Map<string, string[]>();
  private readonly missing = new Set<string>();

  constructor(
    private readonly cwd: string,
    private readonly report: Report,
  ) {}

  /** Takes note of a command if it runs a compiler, a linker or an archiver. */
  addCommand(given: readonly string[], folder: string): void {
    const words = withoutWrappers(given);
    const program = basename(words[0] ?? '');
    if (ARCHIVER.test(program)) {
      const [archive, ...members] = words.slice(2).filter((word) => !word.startsWith('-'));
      if (archive) this.addProduct(resolve(folder, archive), members, folder);
      return;
    }
    const compiles =
      words.includes('-c') && words.some((word) => /^-[oID]/.test(word)) && !NO_COMPILER.test(program);
    if (!COMPILER.test(program) && !LINKER.test(program) && !compiles) return;
    const { flags, operands, output, stage } = readInvocation(this.withResponses(words, folder), folder);
    if (stage === 'preprocess') return;
    const files = operands.flatMap((word) => expandGlob(word, folder));
    for (const name of files.filter((file) => roleOf(file) === 'source')) {
      const source = resolve(folder, name);
      const object = output ?? resolve(folder, `${basename(name, extname(name))}.o`);
      this.add({ source, folder, flags, output: stage === 'link' ? source : object });
    }
    if (stage === 'link') this.addProduct(output ?? resolve(folder, 'a.out'), files, folder);
  }

  /** Takes note of a command that is known to compile `file`. */
  addCompilation(words: readonly string[], folder: string, file: string, object: string | undefined): void {
    if (roleOf(file) !== 'source') return;
    const { flags, output } = readInvocation(this.withResponses(withoutWrappers(words), folder), folder);
    this.add({
      source: resolve(folder, file),
      folder,
      flags,
      output: resolve(folder, object ?? output ?? file),
    });
  }

  targets(): BuildTarget[] {
    const owners = new Map<string, string[]>();
    for (const [product, parts] of this.products) {
      for (const part of parts)
        owners.set(part, [...(owners.get(part) ?? []), displayPath(product, this.cwd)]);
    }
    const targets = new Map<string, Map<string, string[]>>();
    for (const compilation of this.compilations) {
      const { source, flags, output } = compilation;
      for (const name of owners.get(output) ?? [this.impliedTarget(compilation)]) {
        targets.set(name, (targets.get(name) ?? new Map()).set(displayPath(source, this.cwd), flags.written));
      }
    }
    return [...targets].map(([name, sources]) => ({
      name,
      sources: [...sources].map(([path, flags]) => ({ path, flags })),
    }));
  }

  /** CMake and Meson keep the objects of a target in a folder that is named after it. */
  private impliedTarget({ output, folder }: Compilation): string {
    const named = /CMakeFiles[/\\]([^/\\]+)\.dir[/\\]|([^/\\]+)\.p[/\\][^/\\]+$/.exec(output);
    return named?.[1] ?? named?.[2] ?? basename(folder);
  }

  private add(compilation: Compilation): void {
    const { source } = compilation;
    if (statOf(source)?.isFile()) this.compilations.push(compilation);
    else if (!this.missing.has(source)) {
      this.missing.add(source);
      const message =
        'the build compiles this file, but it is not there (is it generated?), so it is left out';
      this.report({ level: 'warning', code: 'missing-source', message, file: displayPath(source, this.cwd) });
    }
  }

  private addProduct(product: string, parts: readonly string[], folder: string): void {
    this.products.set(
      product,
      (this.products.get(product) ?? []).concat(parts.map((part) => resolve(folder, part))),
    );
  }

  /** Replaces `@file` with the words in the file. */
  private withResponses(words: readonly string[], folder: string, open: readonly string[] = []): string[] {
    return words.flatMap((word) => {
      if (!/^@(?!rpath|loader_path|executable_path)./.test(word)) return [word];
      const path = resolve(folder, word.slice(1));
      if (open.includes(path) || open.length >= MAX_RESPONSE_DEPTH) return [];
      try {
        return this.withResponses(splitWords(decodeText(readFileSync(path))), folder, [...open, path]);
      } catch (error) {
        reportUnreadable(displayPath(path, this.cwd), error, this.report);
        return [];
      }
    });
  }
}

/** From `CCACHE_DIR=x sh ../libtool --mode=compile ccache gcc …` to `gcc …`. */
function withoutWrappers(words: readonly string[]): readonly string[] {
  const start = words.findIndex(
    (word, at) =>
      !/^\w+=|^-/.test(word) &&
      !WRAPPER.test(basename(word)) &&
      !/^--(?:tag|mode)$/.test(words[at - 1] ?? ''),
  );
  return start < 0 ? [] : words.slice(start);
}

function expandGlob(word: string, cwd: string): string[] {
  return /[*?]/.test(word) && isDynamicPattern(word)
    ? globSync(word, { cwd, expandDirectories: false }).sort()
    : [word];
}
