#!/usr/bin/env node
import { loadGeorge, tuneEngine } from './index.ts';

// First, since V8 refuses bytecode that was made under other flags.
tuneEngine();
await loadGeorge().main();
