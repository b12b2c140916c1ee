// What the package exports. Its types and their comments are those of packages/project/src/api.ts.
import { loadGeorge } from './index.ts';

export const { analyse, build, compose, emit, merge, UserError } = loadGeorge().library;
