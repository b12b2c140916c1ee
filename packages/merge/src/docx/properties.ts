// The children of `w:rPr` and `w:pPr`, which the schema wants once each and in its order.
import { childElements } from '@george/syntax';

/** `*` stands for the extensions of newer versions of Word. */
export const ORDERS = {
  run: `ins del moveFrom moveTo rStyle rFonts b bCs i iCs caps smallCaps strike dstrike outline shadow emboss
    imprint noProof snapToGrid vanish webHidden color spacing w kern position sz szCs highlight u effect bdr shd
    fitText vertAlign rtl cs em lang eastAsianLayout specVanish oMath * rPrChange`.split(/\s+/),
  paragraph:
    `pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr suppressLineNumbers pBdr shd
    tabs suppressAutoHyphens kinsoku wordWrap overflowPunct topLinePunct autoSpaceDE autoSpaceDN bidi
    adjustRightInd snapToGrid spacing ind contextualSpacing mirrorIndents suppressOverlap jc textDirection
    textAlignment textboxTightWrap outlineLvl divId cnfStyle * rPr sectPr pPrChange`.split(/\s+/),
};

export type Level = keyof typeof ORDERS;

/** The markup of each, by its name. */
export function propertiesIn(xml: string): Map<string, string> {
  return new Map(childElements(xml).map(({ name, start, end }) => [name, xml.slice(start, end)]));
}

/** Sets some properties. An empty one is removed. */
export function withProperties(level: Level, xml: string, changes: Iterable<[string, string]>): string {
  const added = [...changes];
  if (added.length === 0) return xml;
  const order = ORDERS[level];
  const rank = (name: string): number => {
    const known = order.indexOf(name.replace(/^w:/, ''));
    return known < 0 ? order.indexOf('*') : known;
  };
  const all = [...new Map([...propertiesIn(xml), ...added])].sort(([a], [b]) => rank(a) - rank(b));
  return all.map(([, markup]) => markup).join('');
}

/** Tracks the end of a paragraph with an empty `w:ins` or `w:del`, or with `''` ends such tracking. */
export function withTrackedEnd(properties: string, name: string, change: string): string {
  const old = propertiesIn(properties).get('w:rPr') ?? '';
  const [whole] = childElements(old);
  const format = withProperties('run', old.slice(whole?.innerStart, whole?.innerEnd), [[name, change]]);
  return withProperties('paragraph', properties, [['w:rPr', format && `<w:rPr>${format}</w:rPr>`]]);
}
