// The first pass over a Doxygen comment: it masks commands, code, addresses and HTML.
import { takeEntity, takeHtml } from '../html/tags.ts';
import { type Rubric, teamRubric } from '../labels/rubrics.ts';
import { takeAddress, takeCodeSpan, takeDestination, takeFence } from '../prose/masks.ts';
import { BLOCK_COMMANDS, KEYWORD } from './block-commands.ts';
import { INLINE_COMMANDS, takeJavadocTag } from './inline-commands.ts';
import { takeMention } from './mentions.ts';
import { type Scanner, sourceFrom } from './scanner.ts';
import { VERBATIM_COMMANDS } from './verbatim-commands.ts';
import { takeXmlCommand } from './xml-commands.ts';

const SIGN = /[@\\<&"%]|`+|~{3,}|\{@|\{#|\]\(|\b(?:https?|ftp):\/\/|\b[A-Z][a-z]\w{0,80}#|#|::/g;
const NAME = /[@\\]([A-Za-z]\w*|[{}])/y;
const ESCAPE = /\\(::|---?|[\\@&$#<>%".=|*_`[\]~])|@([@\\])(?=[A-Za-z{}])|@([&$#<>%])/y;
// A string or character of C that holds an escape sequence, and no command with a word after it.
const C_STRING = /"(?=[^"\n]{0,200}\\)(?:[^"\\\n]|\\(?![a-z]+ \w).|\\n(?= \w)){1,200}"/y;
const WINDOWS_PATH = /(?:\\{1,2}[\w$.~*%-]+)+\\?/y;
const NO_LINK = /%((?:[A-Z]|(?<=\b(?:[Aa]n?|[Tt]h(?:e|is))\s%)[a-z])[a-z]{3,}\w*)(?![\w%]| =|\.\w)/y;
const DECLARERS = new Set(['fn', 'var', 'def', 'typedef']);

export function scan(scanner: Scanner, isMarked: boolean): string {
  const { cursor, atoms } = scanner;
  // Where something is assigned to a `%name`, the sign is part of the names.
  const hidesLinks = isMarked && !/%\w+ = /.test(cursor.text);
  let lastCommandEnd = -1;
  return cursor.mask(SIGN, (sign) => {
    switch (sign.charAt(0)) {
      case '@':
      case '\\': {
        const start = cursor.at;
        const followsCommand =
          start - lastCommandEnd < 8 && cursor.text.slice(lastCommandEnd, start).trim() === '';
        const mask = takeEscape(scanner) ?? takeCommand(scanner, followsCommand);
        if (mask !== undefined) lastCommandEnd = cursor.at;
        return mask;
      }
      case '`':
      case '~':
        return attempt(scanner, takeFence) ?? takeCodeSpan(cursor, atoms);
      case '<':
        if (cursor.peek(/<(?:https?|ftp):\/\/[^\s<>]{1,2000}>/y)) return takeAddress(cursor, atoms);
        return takeXmlCommand(scanner) ?? takeHtml(cursor, atoms);
      case '&':
        return takeEntity(cursor, atoms);
      case '"': {
        const literal = /\w/.test(cursor.before()) ? undefined : cursor.take(C_STRING)?.[0];
        return literal && atoms.literal(literal);
      }
      case '%': {
        // Doxygen's sign for "do not link this word".
        const word = hidesLinks && /^[\s(]?$/.test(cursor.before()) ? cursor.take(NO_LINK) : undefined;
        return word && atoms.literal(word[0], word[1]);
      }
      case '{':
        return sign === '{@' ? takeJavadocTag(scanner) : undefined;
      case ']':
        return takeDestination(cursor, atoms);
      default:
        if (sign.endsWith('//')) return takeAddress(cursor, atoms);
        return isMarked ? takeMention(scanner, sign) : undefined;
    }
  });
}

function attempt({ cursor, atoms }: Scanner, take: typeof takeFence): string | undefined {
  const start = cursor.at;
  const mask = take(cursor, atoms);
  if (mask === undefined) cursor.at = start;
  return mask;
}

function takeEscape({ cursor, atoms }: Scanner): string | undefined {
  const before = cursor.before(3);
  const isPath = /(?:\b[A-Za-z]:|%|(?:^|\s)\.\.?)$/.test(before) || cursor.peek(/\\\\[\w.?-]{1,80}\\\w/y);
  const typed = (isPath && cursor.take(WINDOWS_PATH)) || (before.endsWith("'") && cursor.take(/\\.'/y));
  if (typed) return atoms.literal(typed[0]);
  const match = cursor.take(ESCAPE);
  return match && atoms.literal(match[0], match[1] ?? match[2] ?? match[3]);
}

function takeCommand(scanner: Scanner, followsCommand: boolean): string | undefined {
  const { cursor } = scanner;
  const start = cursor.at;
  const followsWord = !followsCommand && /[\w\u00c0-\u1fff]/.test(cursor.before());
  const name = cursor.take(NAME)?.[1];
  // After a letter it is an e-mail address or a path.
  if (!name || (followsWord && !/^(?:n|f|end\w+)$/.test(name))) return undefined;
  const rubric = teamRubric(name, scanner.keywords);
  if (rubric && !cursor.peek(/[./-]\w/y)) return takeKeyword(scanner, rubric, start);
  const masker = INLINE_COMMANDS.get(name) ?? VERBATIM_COMMANDS.get(name);
  if (masker) return masker(scanner, start);
  const leads = followsCommand || cursor.startsLine(start);
  // `\Returns` is a common slip.
  const known = leads || /^Returns?$/.test(name) ? name.toLowerCase() : name;
  if (BLOCK_COMMANDS.has(known)) return takeBlockCommand(scanner, known, start, leads);
  if (leads && name.length > 2 && cursor.peek(/[\s{]|$/y)) {
    scanner.report(
      start,
      'note',
      'unknown-command',
      `${sourceFrom(scanner, start)} is not a known command, and is kept as text`,
    );
  }
  return undefined;
}

function takeKeyword(scanner: Scanner, { key, title }: Rubric, start: number): string {
  scanner.cursor.take(/:(?!:)/y);
  const source = sourceFrom(scanner, start);
  return scanner.atoms.hold({
    kind: 'command',
    source,
    name: KEYWORD,
    arguments: [key, title],
    offset: start,
  });
}

function takeBlockCommand(scanner: Scanner, name: string, start: number, leads: boolean): string | undefined {
  const { cursor, atoms } = scanner;
  const command = BLOCK_COMMANDS.get(name);
  if (!command || (command.leadsLine && !leads)) return undefined;
  // Prose may break its line just before a command that it only speaks of.
  if (
    DECLARERS.has(name) &&
    /(?:^|\n)[^\n@\\]* (?:the|a|an|of|because|if|by|to|and|or|in|see|from|with)\n *$/.test(
      cursor.before(160, start),
    )
  )
    return undefined;
  // `@{upstream}` and `@file.txt` are no commands.
  if (cursor.peek(name === '{' ? /[\w-]{1,80}\}/y : /[./-]\w|=/y)) return undefined;
  // An aside is part of its sentence: "(\see other)".
  if ((name === 'see' || name === 'sa') && cursor.before(1, start) === '(') return 'see';
  if (name === 'cond' && cursor.takeUntil(/[@\\]endcond\b/g) !== undefined) return '';
  if (!command.leadsLine) cursor.take(/:(?!:)/y);
  const match = command.argument ? cursor.take(command.argument) : [];
  if (!match) {
    if (leads && !cursor.peek(/:/y))
      scanner.report(start, 'warning', 'missing-argument', `@${name} lacks its name, and is kept as text`);
    return undefined;
  }
  return atoms.hold({
    kind: 'command',
    source: sourceFrom(scanner, start),
    name,
    arguments: match.slice(1),
    offset: start,
  });
}
