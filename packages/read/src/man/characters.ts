// The characters and strings that roff knows by name.

/** Pairs of a name and its text, with blanks between. */
const SIGNS = String.raw`
em — en – hy - mi − pl + eq = +- ± -+ ∓ mu × di ÷ tmu × tdi ÷ t+- ± tno ¬ no ¬ ** ∗ md ⋅ pc · f/ ⁄
aq ' dq " lq “ rq ” oq ‘ cq ’ Bq „ bq ‚ Fo « Fc » fo ‹ fc › r! ¡ r? ¿
ga ${'`'} aa ´ ha ^ ti ~ a^ ^ a~ ~ a- ¯ a. ˙ a" ˝ ab ˘ ac ¸ ad ¨ ah ˇ ao ˚ ho ˛
rs \ sl / ba | or | br │ bv ⎪ bb ¦ ul _ ru _ rn ‾ at @ sh # Do $ lB [ rB ] lC { rC } la ⟨ ra ⟩
bu • ci ○ sq □ lz ◊ dg † dd ‡ ps ¶ sc § de ° %0 ‰ fm ′ sd ″ mc µ Of ª Om º OK ✓ CR ↵ lh ☜ rh ☞
co © rg ® tm ™ ct ¢ Eu € eu € Po £ Ye ¥ Cs ¤ Fn ƒ CL ♣ SP ♠ HE ♥ DI ♦
<- ← -> → <> ↔ ua ↑ da ↓ va ↕ lA ⇐ rA ⇒ hA ⇔ uA ⇑ dA ⇓ vA ⇕ an ⎯
<= ≤ >= ≥ << ≪ >> ≫ != ≠ == ≡ ne ≢ =~ ≅ |= ≃ ap ∼ ~~ ≈ ~= ≈ pt ∝ AN ∧ OR ∨ te ∃ fa ∀ st ∋
es ∅ mo ∈ nm ∉ sb ⊂ nb ⊄ sp ⊃ nc ⊅ ib ⊆ ip ⊇ ca ∩ cu ∪ /_ ∠ pp ⊥ is ∫ integral ∫ sum ∑ product ∏
coproduct ∐ gr ∇ sr √ sqrt √ if ∞ Ah ℵ Im ℑ Re ℜ wp ℘ pd ∂ -h ℏ hbar ℏ tf ∴ 3d ∴ c* ⊗ c+ ⊕
lc ⌈ rc ⌉ lf ⌊ rf ⌋ lt ⎧ lk ⎨ lb ⎩ rt ⎫ rk ⎬ rb ⎭
12 ½ 14 ¼ 34 ¾ 18 ⅛ 38 ⅜ 58 ⅝ 78 ⅞ S1 ¹ S2 ² S3 ³ ff ff fi fi fl fl Fi ffi Fl ffl
ss ß AE Æ ae æ OE Œ oe œ IJ Ĳ ij ĳ /L Ł /l ł /O Ø /o ø -D Ð Sd ð TP Þ Tp þ .i ı .j ȷ
ts ς +h ϑ +f φ +p ϖ +e ϵ *f ϕ`;

const LATIN_FOR_GREEK = 'abgdezyhiklmncoprstufxqw';
const GREEK = 'αβγδεζηθικλμνξοπρστυφχψω';

/** The combining mark for the first half of a name such as `:u`. */
const ACCENTS = new Map([
  ["'", '\u0301'],
  ['`', '\u0300'],
  ['^', '\u0302'],
  ['~', '\u0303'],
  [':', '\u0308'],
  [',', '\u0327'],
  ['o', '\u030a'],
  ['v', '\u030c'],
]);

function signTable(): Map<string, string> {
  const table = new Map<string, string>();
  for (const [index, letter] of [...LATIN_FOR_GREEK].entries()) {
    table.set(`*${letter}`, GREEK.charAt(index));
    table.set(`*${letter.toUpperCase()}`, GREEK.charAt(index).toUpperCase());
  }
  for (const [, name = '', sign = ''] of SIGNS.matchAll(/(\S+)\s(\S+)/g)) table.set(name, sign);
  return table;
}

const NAMED = signTable();

export function characterAt(codePoint: number): string | undefined {
  const isPrintable = codePoint >= 0x20 && codePoint <= 0x10ffff;
  const character = isPrintable ? String.fromCodePoint(codePoint) : '\0';
  return /[\p{Cc}\p{Cs}]/u.test(character) ? undefined : character;
}

function accented(letter: string, accent: string): string | undefined {
  const composed = (letter + (ACCENTS.get(accent) ?? '?')).normalize('NFC');
  return composed.length === 1 ? composed : undefined;
}

/** The text of `\(name` or `\[name]`: `co`, `:u`, `u00E9`, `u0065_0301`, `char94`. */
export function namedCharacter(name: string): string | undefined {
  const sign = NAMED.get(name);
  if (sign !== undefined) return sign;
  if (name.length === 2) return accented(name.charAt(1), name.charAt(0));
  if (/^char\d+$/.test(name)) return characterAt(Number(name.slice(4)));
  if (!/^u[\dA-F]{4,6}(?:_[\dA-F]{4,6})*$/i.test(name)) return undefined;
  const parts = name.slice(1).split('_');
  const characters = parts.map((digits) => characterAt(Number.parseInt(digits, 16)));
  return characters.includes(undefined) ? undefined : characters.join('').normalize('NFC');
}

/** What `\*(name` gives in a page that has not defined it. */
export const PREDEFINED_STRINGS: ReadonlyMap<string, string> = new Map([
  ['R', '®'],
  ['S', ''],
  ['Tm', '™'],
  ['lq', '“'],
  ['rq', '”'],
  ['Lq', '“'],
  ['Rq', '”'],
  ['la', '⟨'],
  ['ra', '⟩'],
  ['.T', 'utf8'],
]);
