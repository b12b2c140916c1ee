// The root of george's bundle. The command and the library share it, so a plug-in gets the command's classes.
export * as library from '@george/project/api';
export { main } from './main.ts';
