// What each macro of man(7), and each request that shapes text, does to the setter.
import { safeUrl } from '@george/model';
import { escapeAt, ROMAN, selectFont } from './escapes.ts';
import { columns, evaluate, printedText } from './numbers.ts';
import { type Setter, USUAL_INDENT } from './setter.ts';

export type Macro = (args: string[], setter: Setter) => void;

/** Requests about hyphenation, paging, sizes and the formatter's own state, which carry no text. */
const WITHOUT_EFFECT = `ad af AT bd blm ch cflags cs cu defcolor ec em ev evc fam fchar fcolor fl fp fschar fspecial
  ftr gcolor hc hcode hla hlm hpf hw hy hym hys it itc IX kern lf lg LINKSTYLE ll ls lt mc mk mso na ne nh nm nn ns
  pc pl pn po ps PU rchar rs rt shc special ss tc tm tm1 tmc UC uf ul vs warn wh cp`;

function inFont(font: string): Macro {
  return (args, setter) => {
    selectFont(setter.pen, font);
    setter.resetsFont = true;
    if (args.length > 0) setter.text(args.join(' '));
  };
}

function alternating(fonts: string): Macro {
  return (args, setter) => {
    setter.resetsFont = args.length > 0;
    if (args.length > 0) setter.text(args.map((word, index) => `\\f${fonts[index % 2]}${word}`).join(''));
  };
}

function startParagraph(setter: Setter, indent: number): void {
  if (setter.spacesParagraphs) setter.space();
  setter.setIndent(indent);
  setter.trap = undefined;
  setter.pen.font = ROMAN;
  setter.pen.rise = 0;
}

const plainParagraph: Macro = (_, setter) => {
  startParagraph(setter, setter.margin.left);
  setter.margin.hang = USUAL_INDENT;
};

function startItem(width: string | undefined, setter: Setter): void {
  if (width && /^[-+.(\d\\]/.test(width)) setter.margin.hang = Math.max(1, columns(width));
  startParagraph(setter, setter.margin.left + setter.margin.hang);
}

function awaitTag(setter: Setter): void {
  setter.trap = (line) => {
    setter.addPiece('tag', [line], setter.margin.left);
    setter.pen.font = ROMAN;
  };
}

/** Returns to the state in which a section starts. */
export function resetLayout(setter: Setter): void {
  setter.space();
  setter.margin = { left: 0, hang: USUAL_INDENT };
  setter.outerMargins.length = 0;
  setter.isFilling = true;
  setter.pen.url = undefined;
  startParagraph(setter, 0);
}

function filling(isFilling: boolean): Macro {
  return (_, setter) => {
    setter.lineBreak();
    setter.isFilling = isFilling;
  };
}

function literal(text: string): string {
  return text.replaceAll('\\', '\\e');
}

/** Where each setter's open link began. */
const linkStarts = new WeakMap<Setter, { address: string; linesSet: number }>();

function openLink(scheme: string): Macro {
  return ([source = ''], setter) => {
    const address = setter.plain(source);
    linkStarts.set(setter, { address, linesSet: setter.linesSet });
    if (setter.isFilling && safeUrl(scheme + address)) setter.pen.url = scheme + address;
  };
}

/** The address is printed when the link has no text, or when it cannot be a link. */
const closeLink: Macro = (args, setter) => {
  const { address = '', linesSet } = linkStarts.get(setter) ?? {};
  linkStarts.delete(setter);
  if (linesSet === setter.linesSet) setter.text(literal(address));
  else if (address && !setter.pen.url) setter.text(`<${literal(address)}>`);
  setter.pen.url = undefined;
  if (args.length > 0) setter.append(args.join(' '));
};

function wholeLink(scheme: string): Macro {
  return ([address = '', words, ...after], setter) => {
    openLink(scheme)([address], setter);
    if (words) setter.text(words);
    closeLink(after, setter);
  };
}

const setIndent: Macro = ([amount], setter) => {
  if (amount === undefined) setter.setIndent(setter.previousIndent);
  else if (/^[-+]/.test(amount)) setter.setIndent(setter.indent + columns(amount));
  // An absolute indent counts from the paper's edge.
  else setter.setIndent(Math.max(setter.margin.left, columns(amount) - USUAL_INDENT));
};

const setLoneLines: Macro = ([count = '1'], setter) => {
  setter.lineBreak();
  setter.loneLines = evaluate(count).value;
};

const translate: Macro = (args, { surroundings }) => {
  const signs = [...printedText(args.join(' '))];
  for (let index = 0; index < signs.length; index += 2) {
    surroundings.translations.set(signs[index] ?? '', signs[index + 1] ?? ' ');
  }
};

const OWN: Record<string, Macro> = {
  SS(args, setter) {
    resetLayout(setter);
    setter.trap = (line) => setter.addPiece('heading', [line]);
    if (args.length > 0) setter.text(args.join(' '));
  },
  PP: plainParagraph,
  LP: plainParagraph,
  P: plainParagraph,
  HP: (_, setter) => startParagraph(setter, setter.margin.left),
  TP([width], setter) {
    startItem(width, setter);
    awaitTag(setter);
  },
  TQ(_, setter) {
    setter.lineBreak();
    awaitTag(setter);
  },
  IP([tag, width], setter) {
    startItem(width, setter);
    if (!tag) return;
    awaitTag(setter);
    setter.text(tag);
  },
  RS([width], setter) {
    const left = setter.margin.left + (width ? columns(width) : setter.margin.hang);
    setter.outerMargins.push(setter.margin);
    setter.margin = { left, hang: USUAL_INDENT };
    setter.setIndent(left);
  },
  RE([level], setter) {
    const { outerMargins } = setter;
    const kept = level ? Math.max(0, evaluate(level).value - 1) : outerMargins.length - 1;
    setter.margin = outerMargins.splice(kept)[0] ?? setter.margin;
    setter.setIndent(setter.margin.left);
  },
  PD([distance], setter) {
    setter.spacesParagraphs = distance === undefined || evaluate(distance, 'v').value > 0;
  },
  B: inFont('B'),
  I: inFont('I'),
  R: inFont('R'),
  SB: inFont('B'),
  SM: (args, setter) => args.length > 0 && setter.text(args.join(' ')),
  EX: filling(false),
  EE: filling(true),
  UR: openLink(''),
  MT: openLink('mailto:'),
  UE: closeLink,
  ME: closeLink,
  URL: wholeLink(''),
  MTO: wholeLink('mailto:'),
  MR: ([name = '', section, after = ''], setter) =>
    alternating('BR')([name, section ? `(${section})${after}` : ''], setter),
  SY(args, setter) {
    setter.space();
    inFont('B')(args, setter);
  },
  YS: (_, setter) => setter.space(),
  OP: ([option = '', value], setter) =>
    setter.text(`[\\fB${option}${value ? `\\fR\\~\\fI${value}` : ''}\\fR]`),
  nf: filling(false),
  fi: filling(true),
  br: (_, setter) => setter.lineBreak(),
  bp: (_, setter) => setter.space(),
  sp: ([distance = '1'], setter) => (evaluate(distance, 'v').value > 0 ? setter.space() : setter.lineBreak()),
  in: setIndent,
  ti([amount = '0'], setter) {
    setter.lineBreak();
    setter.extraIndent = Math.max(0, columns(amount));
  },
  ce: setLoneLines,
  rj: setLoneLines,
  ft: ([font = 'P'], setter) => selectFont(setter.pen, font),
  ta(stops, setter) {
    let last = 0;
    setter.tabStops = stops.map((stop) => {
      last = columns(stop) + (stop.startsWith('+') ? last : 0);
      return last;
    });
  },
  DT(_, setter) {
    setter.tabStops = [];
  },
  tr: translate,
  char([name = '', ...value], setter) {
    const key = /^\\[([]/.test(name) ? `\\[${escapeAt(name, 0).argument}]` : printedText(name);
    setter.surroundings.translations.set(key, printedText(value.join(' ')).slice(0, 40));
  },
};

export const MACROS: ReadonlyMap<string, Macro> = new Map([
  ...['', '.', ...WITHOUT_EFFECT.split(/\s+/)].map((name): [string, Macro] => [name, () => {}]),
  ...['BI', 'BR', 'IB', 'IR', 'RB', 'RI'].map((name): [string, Macro] => [name, alternating(name)]),
  ...Object.entries(OWN),
]);

/** Sets a line of text or runs a macro. The words of an unknown macro are kept as text. */
export function setLine(line: { source: string; name?: string; args: string[] }, setter: Setter): void {
  const { source, name, args } = line;
  const macro = name === undefined ? undefined : MACROS.get(name);
  if (name === undefined) setter.textLine(source);
  else if (macro) macro(args, setter);
  else {
    const isMacro = /^[A-Za-z]\w?$/.test(name);
    const kept = isMacro ? args.join(' ') : source;
    setter.surroundings.warn(
      'man-unknown-macro',
      `.${name} is not supported${kept ? '; its words are kept as text' : ''}`,
    );
    if (kept) setter.text(kept);
  }
}
