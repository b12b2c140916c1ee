// dist/launch.js, which the command, the library and the build share.
export { tuneEngine } from './engine.ts';
export { bytecodePath, loadAnalyser, loadGeorge } from './load.ts';
