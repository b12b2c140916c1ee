// Reading and writing the files that a command names, with no project.

export { checkFormat, type Rendered, render, writeRendered, writeWhole } from '../render.ts';
export { guessDate } from '../settings/metadata.ts';
export { readStandardInput, readTextBytes, textOf } from '../text-files.ts';
export { includePage, listedFiles, readPageFile } from './man-pages.ts';
export { isFile, refuseOverwriting } from './own-files.ts';
