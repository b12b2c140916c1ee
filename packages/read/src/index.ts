export {
  CONVENTION_NAMES,
  type CommentOptions,
  type ConventionName,
  conventionOf,
  readComment,
} from './conventions.ts';
export * from './documentation.ts';
export { type MarkdownOptions, readMarkdown } from './markdown/file.ts';
