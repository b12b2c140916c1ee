// Colours C and C++ by its words alone, which also suits fragments that would not parse.
import { type Inline, type InlineLike, inlines, type Token, type TokenKind, token } from '@george/model';

function tokens(kind: TokenKind, words: string): [string, Token][] {
  return words.split(/\s+/).map((word) => [word, token(kind, word)]);
}

const KNOWN_WORDS = new Map([
  ...tokens(
    'keyword',
    `alignas alignof asm auto break case catch class co_await co_return co_yield concept const const_cast consteval
    constexpr constinit continue decltype default delete do dynamic_cast else enum explicit export extern false final
    for friend goto if inline mutable namespace new noexcept nullptr operator override private protected public
    register reinterpret_cast requires restrict return sizeof static static_assert static_cast struct switch template
    this thread_local throw true try typedef typeid typename typeof union using virtual volatile while`,
  ),
  ...tokens(
    'type',
    `bool _Bool char char8_t char16_t char32_t wchar_t double float int long short signed unsigned void size_t
    ssize_t ptrdiff_t int8_t int16_t int32_t int64_t intptr_t intmax_t uint8_t uint16_t uint32_t uint64_t uintptr_t
    uintmax_t`,
  ),
]);

/** The kind of each group of `PIECE` after the first, which is a word. */
const KINDS: TokenKind[] = ['comment', 'directive', 'string', 'string', 'number'];

const PIECE = new RegExp(
  [
    String.raw`([\p{L}_]\w*(?:::[\p{L}_]\w*)*)`,
    String.raw`(//.*|/\*[^]*?(?:\*/|(?![^])))`,
    String.raw`(#(?<=^[ \t]{0,40}#)[ \t]*[a-z]+)((?<=include)[ \t]*<[^>\n]{1,200}>)?`,
    String.raw`("(?:\\.|[^"\\\n])*"?|'(?:\\.[^'\n]{0,8}|[^'\\\n])')`,
    String.raw`(\b\d[\w.']*)`,
  ].join('|'),
  'gmu',
);

const C_LANGUAGES = /^\.?(?:c|h|cc|cpp|cxx|hpp|c\+\+)$/i;

/** Code with no language is taken for C when it has C's punctuation; shell lines and tables stay plain. */
export function looksLikeC(value: string, lang: string | null | undefined): boolean {
  return lang
    ? C_LANGUAGES.test(lang)
    : /[;{][ \t]*(?:\/[/*].*)?$|^#(?:include|define)\b|\w\(.{0,200}\)$/m.test(value);
}

/** How a word that is no keyword shows: as a link, say. */
type Identifier = (word: string, offset: number) => InlineLike;

export function appendHighlighted(pieces: InlineLike[], source: string, identifier: Identifier): void {
  for (let end = 0; end < source.length; ) {
    PIECE.lastIndex = end;
    const match = PIECE.exec(source);
    if (match?.index !== end) pieces.push(source.slice(end, match?.index));
    if (!match) return;
    end = PIECE.lastIndex;
    const word = match[1];
    if (word === undefined) {
      for (const [group, kind] of KINDS.entries()) {
        const value = match[group + 2];
        if (value) pieces.push(token(kind, value));
      }
    } else pieces.push(KNOWN_WORDS.get(word) ?? identifier(word, match.index));
  }
}

export function highlight(source: string, identifier: Identifier): Inline[] {
  const pieces: InlineLike[] = [];
  appendHighlighted(pieces, source, identifier);
  return inlines(pieces);
}
