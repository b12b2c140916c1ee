#!/usr/bin/env node
import { loadGeorge, tuneEngine } from './index.ts';

// First, since V8 refuses bytecode that was made under other flags.
tuneEngine();
// When all is done, Node would free the heap page by page, which takes a twentieth of a small build.
process.once('beforeExit', () => process.exit());
await loadGeorge().main();
