// dist/thread.js: a worker of the analysis.
import { workerData } from 'node:worker_threads';
import { loadAnalyser } from './index.ts';

loadAnalyser().work(workerData);
