export { emitMarkdown } from './markdown/document.ts';
export { emitText } from './plain/document.ts';
