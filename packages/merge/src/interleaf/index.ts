import { mergerOf } from '../merger.ts';
import { type Stamping, textStamper } from '../text/stamp.ts';

export const stamping: Stamping = { paths: /\.ildoc$/i, comment: (words) => `<!Comment, "${words}">` };

export const merger = mergerOf(
  textStamper(stamping),
  async () => (await import('./splitter.ts')).splitter,
  () => import('./cut.ts'),
);
