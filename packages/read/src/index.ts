export { type CommentOptions, type ConventionName, readComment } from './conventions.ts';
export * from './documentation.ts';
export { readMarkdown } from './markdown/file.ts';
