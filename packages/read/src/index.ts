export {
  CONVENTION_NAMES,
  type CommentOptions,
  type ConventionName,
  conventionOf,
  readComment,
} from './conventions.ts';
export {
  type CommentSection,
  type Described,
  type Documentation,
  emptyDocumentation,
  type Label,
  type Subject,
} from './documentation.ts';
export { type MarkdownOptions, readMarkdown } from './markdown/file.ts';
