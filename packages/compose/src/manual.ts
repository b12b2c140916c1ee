import { Inheritance } from './catalogue/inheritance.ts';
import type { Catalogue, FilePage } from './catalogue/item.ts';
import { Names } from './catalogue/names.ts';
import { Usage } from './catalogue/usage.ts';
import { append } from './collections.ts';
import { Linker } from './links/linker.ts';
import type { ComposeOptions } from './options.ts';
import { type Outline, planOutline } from './outline/outline.ts';
import { Targets } from './outline/targets.ts';

/** What every section draws on while the manual is being put together. */
export interface Manual {
  options: ComposeOptions;
  catalogue: Catalogue;
  outline: Outline;
  names: Names;
  targets: Targets;
  linker: Linker;
  inheritance: Inheritance;
  usage: Usage;
  /** The files that include each path. */
  includers: Map<string, FilePage[]>;
  /** The line that includes each header, by its path. */
  preambles: Map<string, [string]>;
}

export function planManual(catalogue: Catalogue, options: ComposeOptions): Manual {
  const names = new Names(catalogue.items);
  const inheritance = new Inheritance(catalogue.items, names);
  inheritance.handDownDocumentation();
  const outline = planOutline(catalogue, names, options.structure?.groupBy);
  const targets = new Targets(outline);
  const includers = new Map<string, FilePage[]>();
  const preambles: Manual['preambles'] = new Map();
  for (const page of catalogue.files.values()) {
    const { file } = page;
    for (const path of file.includes) append(includers, path, page);
    if (file.isHeader) preambles.set(file.path, [`#include <${file.includeName}>`]);
  }
  const linker = new Linker(names, targets, options.loadAsset, catalogue.pictureOrigins);
  return {
    options,
    catalogue,
    outline,
    names,
    targets,
    linker,
    inheritance,
    usage: new Usage(catalogue.items, names),
    includers,
    preambles,
  };
}
