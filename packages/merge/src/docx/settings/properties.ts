// A style, a level of a list or a page set-up, as single properties that can be compared and set.
import { attributesAt, childElements, setAttribute, type XmlElement } from '@george/syntax';
import { ORDERS as FORMAT_ORDERS } from '../properties.ts';
import { append, attribute, tagOf } from '../xml.ts';
import { agree, describe, isVisible, tabStops } from './wording.ts';

/** The element that holds each property, by a key such as `rPr/sz` or `pPr/spacing@before`. */
export type Properties = Map<string, string>;

const BORDERS = 'top left start bottom right end between bar insideH insideV';

/** The elements that hold properties, with the order that the schema demands of those. */
const ORDERS = new Map(
  Object.entries({
    style:
      'name aliases basedOn next link autoRedefine hidden uiPriority semiHidden unhideWhenUsed qFormat locked personal personalCompose personalReply rsid pPr rPr tblPr trPr tcPr tblStylePr',
    p: 'pPr',
    tblStylePr: 'pPr rPr tblPr trPr tcPr',
    lvl: 'start numFmt lvlRestart pStyle isLgl suff lvlText lvlPicBulletId legacy lvlJc pPr rPr',
    pPr: FORMAT_ORDERS.paragraph.join(' '),
    rPr: FORMAT_ORDERS.run.join(' '),
    tblPr:
      'tblStyle tblpPr tblOverlap bidiVisual tblStyleRowBandSize tblStyleColBandSize tblW jc tblCellSpacing tblInd tblBorders shd tblLayout tblCellMar tblLook',
    tcPr: 'cnfStyle tcW gridSpan hMerge vMerge tcBorders shd noWrap tcMar textDirection tcFitText vAlign hideMark',
    pBdr: BORDERS,
    tblBorders: BORDERS,
    tcBorders: BORDERS,
    tblCellMar: BORDERS,
    sectPr:
      'headerReference footerReference footnotePr endnotePr type pgSz pgMar paperSrc pgBorders lnNumType pgNumType cols formProt vAlign noEndnote titlePg textDirection bidi rtlGutter docGrid printerSettings sectPrChange',
  }).map(([name, order]) => [name, order.split(' ')]),
);

/** Elements that hold several properties, and the attributes of each. */
const FACETS: Record<string, string[]> = {
  'pPr/spacing': [
    'before beforeLines beforeAutospacing',
    'after afterLines afterAutospacing',
    'line lineRule',
  ],
  'pPr/ind': [
    'left start leftChars',
    'right end rightChars',
    'hanging firstLine hangingChars firstLineChars',
  ],
  'rPr/lang': ['val', 'eastAsia', 'bidi'],
  'sectPr/pgMar': ['top', 'right', 'bottom', 'left', 'header', 'footer', 'gutter'],
  'sectPr/pgNumType': ['fmt', 'start'],
  'sectPr/pgSz': ['w h code', 'orient'],
};

/** Names and ties to other things, which are not merged as properties. */
const TIES = /^(?:name|aliases|rsid|link|pStyle|lvlPicBulletId|printerSettings|\w+Reference|\w+Change)$/;

/** `tblStylePr:firstRow` for one of several, and nothing for an element of another namespace. */
function stepOf(xml: string, { name, start, innerStart }: XmlElement): string {
  if (name === 'w:tblStylePr') return `tblStylePr:${attribute(xml.slice(start, innerStart), 'w:type')}`;
  return name.startsWith('w:') ? name.slice(2) : '';
}

function kindOf(step: string): string {
  return step.split(':')[0] as string;
}

function isEmpty(step: string, xml: string): boolean {
  if (step === 'tabs') return tabStops(xml).length === 0;
  return step === 'rFonts' && !['w:ascii', 'w:hAnsi', 'w:asciiTheme'].some((name) => attribute(xml, name));
}

export function propertiesOf(xml: string): Properties {
  const found: Properties = new Map();
  const read = (parent: XmlElement, path: string): void => {
    for (const child of childElements(xml, parent)) {
      const [step, markup] = [stepOf(xml, child), xml.slice(child.start, child.end)];
      const facets = FACETS[`${parent.name.slice(2)}/${step}`];
      if (!step || TIES.test(step) || isEmpty(step, markup)) continue;
      if (ORDERS.has(kindOf(step))) read(child, `${path}${step}/`);
      else if (!facets) found.set(path + step, markup);
      for (const names of facets?.map((facet) => facet.split(' ')) ?? []) {
        const isSet = step === 'pgSz' || names.some((name) => attributesAt(markup).has(`w:${name}`));
        if (isSet) found.set(`${path}${step}@${names[0]}`, markup);
      }
    }
  };
  for (const root of childElements(xml)) read(root, '');
  return found;
}

/** Changes the element at a path, which is `''` if there is none, and keeps the schema's order. */
export function changeAt(xml: string, path: readonly string[], change: (old: string) => string): string {
  const [step, ...rest] = path;
  if (step === undefined) return change(xml);
  const children = childElements(xml, childElements(xml)[0]);
  const child = children.find((one) => stepOf(xml, one) === step);
  if (child) {
    const changed = changeAt(xml.slice(child.start, child.end), rest, change);
    return xml.slice(0, child.start) + changed + xml.slice(child.end);
  }
  const [kind = '', type] = step.split(':');
  const empty = rest.length > 0 ? `<w:${kind}${type ? ` w:type="${type}"` : ''}/>` : '';
  const made = changeAt(empty, rest, change);
  if (made === empty) return xml;
  const order = ORDERS.get(tagOf(xml).slice(2)) ?? [];
  const rank = (name: string): number => (order.includes(name) ? order.indexOf(name) : order.length);
  const next = children.find((one) => rank(kindOf(stepOf(xml, one))) > rank(kind));
  return next ? xml.slice(0, next.start) + made + xml.slice(next.start) : append(xml, made);
}

/** The sides of one page, turned as another is. */
function pageSize(paper: string, turned: string): string {
  const sides = (xml: string): number[] => ['w:w', 'w:h'].map((name) => Number(attribute(xml, name) ?? 0));
  const [width = 0, height = 0] = sides(turned);
  const [short, long] = sides(paper).sort((a, b) => a - b);
  if (width > height) return `<w:pgSz w:w="${long}" w:h="${short}" w:orient="landscape"/>`;
  return `<w:pgSz w:w="${short}" w:h="${long}"/>`;
}

/** Sets a property to what an element says of it. With `''` it is removed. */
export function withProperty(xml: string, key: string, value: string): string {
  const [place = '', facet] = key.split('@');
  const path = place.split('/');
  const step = path.at(-1) as string;
  return changeAt(xml, path, (old) => {
    if (!facet) return value;
    if (step === 'pgSz')
      return old && value ? (facet === 'w' ? pageSize(value, old) : pageSize(old, value)) : value;
    const facets = FACETS[`${path.at(-2) ?? 'sectPr'}/${step}`] ?? [];
    let changed = old || `<w:${step}/>`;
    for (const name of facets.find((names) => names.split(' ')[0] === facet)?.split(' ') ?? [])
      changed = setAttribute(changed, `w:${name}`, attribute(value, `w:${name}`) ?? null);
    return attributesAt(changed).size > 0 ? changed : '';
  });
}

export function differ(key: string, a: string | undefined, b: string | undefined): boolean {
  return a !== b && !agree(describe(key, a ?? ''), describe(key, b ?? ''));
}

/** Is told that the writer's setting stays, in words for both. */
export type Overrule = (yours: string, theirs: string) => void;

/** Gives the edited element each visible property that the source alone changed. */
export function mergeProperties(
  versions: { base: string; edited: string; fresh: string },
  overrule: Overrule,
  isUnset: (key: string, edited: string) => boolean = () => false,
): string {
  let { edited } = versions;
  if (versions.base === versions.fresh) return edited;
  const [base, mine, fresh] = [
    propertiesOf(versions.base),
    propertiesOf(edited),
    propertiesOf(versions.fresh),
  ];
  for (const key of new Set([...base.keys(), ...fresh.keys()])) {
    const [old, yours = '', theirs = ''] = [base.get(key), mine.get(key), fresh.get(key)];
    if (!isVisible(key) || !differ(key, old, theirs) || !differ(key, yours, theirs)) continue;
    if (!differ(key, old, yours) || isUnset(key, yours)) edited = withProperty(edited, key, theirs);
    else overrule(describe(key, yours), describe(key, theirs));
  }
  return edited;
}
