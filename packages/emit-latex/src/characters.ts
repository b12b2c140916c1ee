// How pdflatex sets the characters beyond ASCII. The text keeps them as they are; the preamble declares them.
import { hexCode } from '@george/model';

/** Those that the T1 encoding has, which need no declaration. */
const NATIVE = /[\u00a0¡£«\u00ad»¿À-ÖØ-öø-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț–—‘’‚“”„‹›§©®°¶·…•†‡]/;

/** Pairs of a character and the name of its command. */
function commands(pairs: string, shape: (name: string) => string): [string, string][] {
  return pairs
    .trim()
    .split(/\s+/)
    .map((pair) => [pair.charAt(0), shape(pair.slice(1))]);
}

const MATHEMATICS = `
  αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi πpi ρrho
  ςvarsigma σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ϕphi ϵepsilon ϑvartheta ΓGamma ΔDelta ΘTheta ΛLambda
  ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ±pm ∓mp ×times ÷div ¬neg ≤leq ≥geq ≠neq ≈approx ≡equiv ∼sim ≃simeq
  ≅cong ∝propto ≪ll ≫gg ∞infty ∑sum ∏prod ∫int √surd ∂partial ∇nabla ∆Delta ∈in ∉notin ∋ni ⊂subset ⊃supset
  ⊆subseteq ⊇supseteq ∩cap ∪cup ∧wedge ∨vee ∀forall ∃exists ∅emptyset ⊕oplus ⊗otimes ⊥perp ∥parallel ∠angle
  ∘circ ⋅cdot ∙bullet ∗ast ⋯cdots ←leftarrow →rightarrow ↑uparrow ↓downarrow ↔leftrightarrow ⇐Leftarrow
  ⇒Rightarrow ⇔Leftrightarrow ↦mapsto ⟨langle ⟩rangle ⌈lceil ⌉rceil ⌊lfloor ⌋rfloor ℓell ℏhbar ℵaleph
  ✓checkmark ✔checkmark ★bigstar ■blacksquare □square ▶blacktriangleright ◀blacktriangleleft ●bullet ○circ`;

const TEXT_SIGNS = `
  ¢cent ¤currency ¥yen ¦brokenbar ¨asciidieresis ªordfeminine ¯asciimacron ´asciiacute ºordmasculine
  ¼onequarter ½onehalf ¾threequarters €euro ™trademark ‰perthousand ℃celsius №numero`;

/** Pairs of a character and the one that looks like it. */
const LOOKALIKES =
  'ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo ‐- ‑- ‒– −– ―— ─- ━- │| ┃| ┌+ ┐+ └+ ┘+ ├+ ┤+ ┬+ ┴+ ┼+ ′’ ″”';

/** In the order of the AMS's Cyrillic font, which every TeX has. A dot is a place with no letter. */
const CYRILLIC = `ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁ..ЅЯюжйё..ѕя${'.'.repeat(33)}АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ...ЬЪ.абцдефгхијклмнопчрстувщшыз...ьъ`;

const SHAPES: ReadonlyMap<string, string> = new Map([
  ...commands(MATHEMATICS, (name) => `$\\${name}$`),
  ...commands(TEXT_SIGNS, (name) => `\\text${name}`),
  ...commands(LOOKALIKES, (other) => other),
  ...commands('⁰0 ¹1 ²2 ³3 ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9 ⁺+ ⁻- ⁿn', (sign) => `\\textsuperscript{${sign}}`),
  ...commands('₀0 ₁1 ₂2 ₃3 ₄4 ₅5 ₆6 ₇7 ₈8 ₉9', (sign) => `\\textsubscript{${sign}}`),
  ...commands('ℂC ℕN ℚQ ℝR ℤZ', (letter) => `$\\mathbb{${letter}}$`),
  ...[...CYRILLIC].map((letter, slot): [string, string] => [letter, `\\cyrillic{${slot}}`]),
]);

export function codeOf(character: string): string {
  return hexCode(character.codePointAt(0) ?? 0);
}

export function isNative(character: string): boolean {
  return NATIVE.test(character);
}

function blankFor(character: string): string | undefined {
  if (/\p{Z}/u.test(character)) return '\\space';
  return /\p{Default_Ignorable_Code_Point}/u.test(character) ? '' : undefined;
}

export function canSet(character: string): boolean {
  return SHAPES.has(character) || blankFor(character) !== undefined;
}

/** A character with no shape shows as its code in a frame. */
export function declaration(character: string): string {
  const code = codeOf(character);
  const units = character.split('').map(codeOf).join('');
  const shape = SHAPES.get(character);
  const meaning =
    blankFor(character) ?? (shape ? `\\glyph{${units}}{${shape}}` : `\\missing{${units}}{${code}}`);
  return `\\DeclareUnicodeCharacter{${code}}{${meaning}}`;
}
