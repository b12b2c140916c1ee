import * as z from 'zod';
import { anyText, between, flag, keys, length, oneOf, sameKeys, text } from './values.ts';

const COLOUR_ADVICE = 'must be a colour in quotes, such as "#1f5fa8"';

const colour = z
  .string({ error: COLOUR_ADVICE })
  .regex(/^#(?:[\da-fA-F]{3}){1,2}$/, COLOUR_ADVICE)
  .transform((hex) => (hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex).toLowerCase());

const typeface = keys({
  // The name goes into style sheets of five formats.
  family: text.regex(/^[\p{L}\p{N} ._+-]+$/u, 'must be the name of one font'),
  generic: oneOf('kind of font', ['serif', 'sans-serif', 'monospace']),
});

const runningText = sameKeys(['left', 'center', 'right'], anyText);

export const themeSchema = keys({
  page: keys({
    width: length(250, 2000),
    height: length(250, 2000),
    margins: sameKeys(['top', 'right', 'bottom', 'left'], length(0, 300)),
  }),
  fonts: sameKeys(['body', 'heading', 'code'], typeface),
  sizes: sameKeys(['body', 'code', 'small', 'title', 'chapter', 'division', 'entry'], length(4, 72)),
  lineHeight: between(1, 3),
  paragraphGap: length(0, 36),
  colours: keys({
    text: colour,
    muted: colour,
    heading: colour,
    accent: colour,
    link: colour,
    rule: colour,
    shade: colour,
    tokens: sameKeys(
      ['keyword', 'type', 'name', 'parameter', 'string', 'number', 'comment', 'directive'],
      colour,
    ),
    admonitions: sameKeys(['note', 'warning', 'deprecated', 'todo'], sameKeys(['bar', 'fill'], colour)),
  }),
  numberedHeadings: flag,
  chaptersStartPages: flag,
  tables: oneOf('table style', ['rules', 'grid']),
  codeBlocks: oneOf('code style', ['shaded', 'boxed', 'plain']),
  cover: oneOf('cover', ['left', 'centered']),
  header: runningText,
  footer: runningText,
});
