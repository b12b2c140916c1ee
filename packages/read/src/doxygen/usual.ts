// A short cut for four comments in five: plain paragraphs, words set as code, `@brief`, `@param` and `@return`.
// It needs no masks. At any other sign it gives up, and the comment is read in full.
import { type Block, emphasis, type Inline, inlineCode, text } from '@george/model';
import { takeBrief } from '../brief.ts';
import { type Described, type Documentation, settledDocumentation } from '../documentation.ts';
import { hasUsualLabel } from '../labels/mask.ts';
import { collapseSpaces, fitted } from '../lines.ts';
import { isPlain, splitParagraphs } from '../prose/paragraphs.ts';

/** Beyond this, copying the lists would cost more than it saves. */
const LONGEST = 10_000;
// Its text starts on its line, and with nothing that could be a separator, a direction or the marker of a list.
const COMMAND =
  /(?:^|\n) *[@\\](?:(brief)|returns?|param(?:\[(in|out|in,out)\])? +(\w+)) +(?=[\w`("'<@\\]|-\d)(?!\d+[.)] )/g;
const STYLE = /[@\\][acp] /g;
// A code span or a styled name, with nothing in it or after it that needs a second look.
const WORD =
  /`([^\s`'\\](?: ?[^\s`'\\]){0,200})`(?!`)|(?<![^\s(])[@\\]([acp]) (?!and |or )(\w{1,200})(?=(?:'s)?[.,;:)]{0,2}(?:\s|$))/g;
// What may be markup. The look-behind spares `< 0`, `a[i]`, a colon, `Box::size` and `max_size`.
const SIGN = /[@\\`#*~%&<\]:_](?<!<(?![A-Za-z/!])|\](?![(:])|:(?![:/])|\w:(?=:)|\w_)/;

export function readUsualComment(typed: string): Documentation | undefined {
  if (typed.length > LONGEST || !isPlain(typed.replace(STYLE, ''))) return undefined;
  const documentation = settledDocumentation();
  let command: RegExpExecArray | undefined;
  COMMAND.lastIndex = 0;
  do {
    const start = COMMAND.lastIndex;
    const next = COMMAND.exec(typed) ?? undefined;
    // Whoever writes commands has a command for each of the usual labels.
    if (!command && !next && hasUsualLabel(typed)) return undefined;
    const paragraphs = splitParagraphs(typed.slice(start, next?.index));
    for (let index = 0; index < paragraphs.length; index++) {
      const children = readWords(paragraphs[index]?.trim() ?? '');
      if (!children) return undefined;
      if (children.length > 0) addParagraph(documentation, children, index === 0 ? command : undefined);
    }
    command = next;
  } while (command);
  if (documentation.brief.length === 0) takeBrief(documentation);
  return documentation;
}

/** The lists are copied and not pushed to, since they may be shared, and should keep no spare room. */
function addParagraph(into: Documentation, children: Inline[], command: RegExpExecArray | undefined): void {
  const block: Block = { type: 'paragraph', children };
  const { 1: isBrief, 2: direction, 3: name } = command ?? [];
  if (name) {
    const described = direction
      ? { names: [name], direction: direction as Described['direction'], description: [block] }
      : { names: [name], description: [block] };
    into.parameters = into.parameters.concat(described);
  } else if (command && !isBrief) into.returns = into.returns.concat(block);
  else if (isBrief && into.brief.length === 0) into.brief = children;
  else into.body = into.body.concat(block);
}

function readWords(paragraph: string): Inline[] | undefined {
  if (!SIGN.test(paragraph)) return paragraph === '' ? [] : [text(collapseSpaces(paragraph))];
  const nodes: Inline[] = [];
  WORD.lastIndex = 0;
  for (;;) {
    const start = WORD.lastIndex;
    const word = WORD.exec(paragraph);
    const between = paragraph.slice(start, word?.index);
    if (SIGN.test(between)) return undefined;
    if (between !== '') nodes.push(text(collapseSpaces(between)));
    if (!word) return fitted(nodes);
    nodes.push((word[2] === 'a' ? emphasis : inlineCode)(word[1] ?? word[3] ?? ''));
  }
}
