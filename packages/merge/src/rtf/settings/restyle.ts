// RTF repeats a style's formatting wherever it is used, so a change of the style must be made in all those places.
import { type Patch, patched, replacement } from '../../core/text.ts';
import type { Span } from '../../splitter.ts';
import type { Style } from '../header.ts';
import { findGroup, isLetter, numberOf, Tokens, wordsIn } from '../tokens.ts';
import { NUMBERING, PROPERTIES, readValue, type Setting, settingsIn, type Tables } from './properties.ts';
import type { Change, Restyling } from './styles.ts';

/** The styles in force. */
interface Scope {
  paragraph?: Style;
  character?: Style;
  /** LibreOffice saves a link with the words of its style, but not the style. */
  isInLink?: boolean;
}

const STARTS_ANEW = new Set(['pard', 'par', 'cell', 'nestcell', 'row', 'trowd', 'sect', 'sectd']);

const LINK = /\{\\field\{\\\*\\fldinst HYPERLINK/y;

class Restyler {
  readonly patches: Patch[] = [];
  private readonly scopes: Scope[] = [{}];
  private readonly linkStyles: Style[];
  private readonly sheet: Span | undefined;
  /** The control words that have come in a row. */
  private words: string[] = [];
  private readonly span = { start: 0, end: 0 };
  private readonly known = new Map<string, { text: string | undefined; after: Scope }>();

  constructor(
    rtf: string,
    private readonly restyling: Restyling,
    private readonly tables: Tables,
  ) {
    this.sheet = findGroup(rtf, 'stylesheet');
    this.linkStyles = [...restyling.keys()].filter(
      ({ type, name }) => type === 'cs' && name.endsWith('link'),
    );
    const tokens = new Tokens(rtf);
    while (tokens.next()) {
      const isWord = tokens.kind === 'word' && isLetter(tokens.name.charCodeAt(0)) && tokens.name !== 'bin';
      if (!isWord || STARTS_ANEW.has(tokens.name)) this.flush();
      if (isWord) {
        if (this.words.push(tokens.word) === 1) this.span.start = tokens.start;
        this.span.end = tokens.end;
      } else if (tokens.kind === 'open') this.open(tokens);
      else if (tokens.kind === 'close' && this.scopes.length > 1) this.scopes.pop();
    }
  }

  private open(tokens: Tokens): void {
    const scope = this.scopes.at(-1) as Scope;
    const numbering = scope.paragraph && this.restyling.get(scope.paragraph)?.get(NUMBERING);
    // The number as text, which LibreOffice saves after the style.
    if (numbering?.words === '' && tokens.destination().name === 'listtext') {
      tokens.group();
      this.patches.push(replacement(tokens, '{}'));
    } else {
      LINK.lastIndex = tokens.start;
      this.scopes.push(LINK.test(tokens.source) ? { ...scope, isInLink: true } : scope);
    }
  }

  private flush(): void {
    const { words, scopes, span, sheet } = this;
    if (words.length === 0) return;
    const scope = scopes.at(-1) as Scope;
    // Word gives the definition of Normal no number.
    const opensNormal =
      sheet &&
      span.start < sheet.end &&
      span.start > sheet.start &&
      scopes.length === 4 &&
      !/^\\[ctd]?s\d/.test(words[0] ?? '');
    const key = `${scope.paragraph?.number} ${scope.character?.number} ${scope.isInLink} ${opensNormal} ${words.join('')}`;
    const { text, after } =
      this.known.get(key) ?? this.restyled(opensNormal ? ['\\s0', ...words] : words, scope);
    this.known.set(key, { text, after });
    if (text !== undefined) this.patches.push(replacement(span, text));
    scopes[scopes.length - 1] = after;
    this.words = [];
  }

  private restyled(words: string[], before: Scope): { text: string | undefined; after: Scope } {
    const { styles } = this.tables.header;
    const last = (pattern: RegExp): number => words.findLastIndex((word) => pattern.test(word));
    const [named, plain, character] = [last(/^\\(?:s\d+|pard)$/), last(/^\\plain$/), last(/^\\cs\d+$/)];
    const after = {
      isInLink: before.isInLink && named < 0,
      paragraph: named < 0 ? before.paragraph : styles.get(words[named]?.replace('pard', 's0') ?? ''),
      character:
        character > plain ? styles.get(words[character] ?? '') : plain < 0 ? before.character : undefined,
    };
    const gained = words.map(() => '');
    const gain = (style: Style | undefined, at: number, isCharacter: boolean): void => {
      for (const [property, { stated, words: added }] of (at >= 0 && style && this.restyling.get(style)) ||
        [])
        if (!stated && Boolean(PROPERTIES.get(property)?.isCharacter) === isCharacter) gained[at] += added;
    };
    gain(after.paragraph, named, false);
    gain(after.paragraph, Math.max(named, plain), true);
    gain(after.character, character, true);
    let at = 0;
    const parts = settingsIn(words).map((setting) => {
      const own = this.replacementOf(setting, after, at > character) ?? setting.words.join('');
      at += setting.words.length;
      return own + gained[at - 1];
    });
    const text = parts.join('');
    return { text: text === words.join('') ? undefined : text && `${text} `, after };
  }

  /** The new words of a setting that only repeats its style's. */
  private replacementOf(
    setting: Setting,
    { paragraph, character, isInLink }: Scope,
    isInRun: boolean,
  ): string | undefined {
    const { property, words } = setting;
    if (!property) return undefined;
    const isOfRun =
      isInRun && settingsIn(wordsIn(character?.character ?? '')).some((one) => one.property === property);
    const change = (
      isOfRun ? [character] : [...(isInLink && !character ? this.linkStyles : []), paragraph, character]
    )
      .map((style) => style && this.restyling.get(style)?.get(property))
      .find((each) => each && this.repeats(setting, each));
    return words[0]?.startsWith('\\af') ? change?.words.replace('\\f', '\\af') : change?.words;
  }

  private repeats(setting: Setting, { old, stated }: Change): boolean {
    if (setting.property !== NUMBERING) return readValue(setting, this.tables) === old;
    return numberOf(setting.words.join(''), 'ls') === numberOf(stated, 'ls');
  }
}

export function restyled(rtf: string, restyling: Restyling, tables: Tables): string {
  if (restyling.size === 0) return rtf;
  return patched(rtf, { start: 0, end: rtf.length }, new Restyler(rtf, restyling, tables).patches);
}
