export { openBrowser } from './server/browser.ts';
export { type Studio, startStudio } from './server/server.ts';
export { isWorker, runWorker } from './server/worker.ts';
