// The theme as settings, which the macros then use.
import { compareText, type RunningText, runningPieces, type Theme, type Typeface } from '@george/model';
import { declaration } from './characters.ts';
import { escapeLabel, escapeText } from './escape.ts';
import { decimal, TOKEN_COMMANDS } from './inlines.ts';
import macros from './macros.tex?raw';
import type { State } from './state.ts';

const FAMILIES: Record<Typeface['generic'], string> = {
  serif: '\\rmdefault',
  'sans-serif': '\\sfdefault',
  monospace: '\\ttdefault',
};
const HEADING_LINE_HEIGHT = 1.2;

function packages({ page }: Theme): string[] {
  const sides = (['top', 'right', 'bottom', 'left'] as const).map(
    (side) => `${side}=${decimal(page.margins[side])}bp`,
  );
  const paper = `paperwidth=${decimal(page.width)}bp,paperheight=${decimal(page.height)}bp`;
  return [
    '\\usepackage[T1]{fontenc}',
    '\\usepackage[utf8]{inputenc}',
    `\\usepackage[${paper},${sides.join(',')},headheight=14pt,headsep=20pt]{geometry}`,
    '\\usepackage{amssymb,array,color,longtable,colortbl,fancyhdr,graphicx,multicol,refcount}',
    '\\usepackage[unicode,colorlinks,allcolors=link]{hyperref}',
  ];
}

function fonts({ fonts: { body, heading }, sizes, lineHeight, paragraphGap }: Theme): string[] {
  const size = (points: number, spacing: number): string =>
    `{\\fontsize{${decimal(points)}}{${decimal(points * spacing)}}\\selectfont}`;
  const headings = ['title', 'chapter', 'division', 'entry'] as const;
  return [
    '\\usepackage[scaled=.92]{helvet}',
    '\\renewcommand\\rmdefault{ptm}',
    '\\IfFileExists{lmodern.sty}{\\renewcommand\\ttdefault{lmtt}}{\\renewcommand\\ttdefault{pcr}}',
    `\\renewcommand\\familydefault{${FAMILIES[body.generic]}}`,
    `\\newcommand\\headingfamily{\\fontfamily${FAMILIES[heading.generic]}\\selectfont}`,
    `\\newcommand\\cyrillicfont{${body.generic === 'serif' ? 'wncyr10' : 'wncyss10'}}`,
    `\\DeclareRobustCommand\\normalsize${size(sizes.body, lineHeight)}`,
    `\\DeclareRobustCommand\\small${size(sizes.small, lineHeight)}`,
    `\\newcommand\\codesize${size(sizes.code + 0.5, lineHeight)}`,
    ...headings.map((name) => `\\newcommand\\${name}size${size(sizes[name], HEADING_LINE_HEIGHT)}`),
    `\\newlength\\paragraphgap \\setlength\\paragraphgap{${decimal(paragraphGap)}pt}`,
  ];
}

function colours({ colours: { tokens, admonitions, ...plain }, codeBlocks }: Theme): string[] {
  const codefill = codeBlocks === 'shaded' ? plain.shade : '#ffffff';
  const named = [
    ...Object.entries({
      ...plain,
      codefill,
      codeedge: codeBlocks === 'boxed' ? plain.rule : codefill,
      ...tokens,
    }),
    ...Object.entries(admonitions).flatMap(([kind, { bar, fill }]) => [
      [`${kind}bar`, bar],
      [`${kind}fill`, fill],
    ]),
  ];
  const channels = (colour: string): string =>
    [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16)).join(',');
  return [
    ...named.map(([name, colour = '']) => `\\definecolor{${name}}{RGB}{${channels(colour)}}`),
    '\\color{text}',
    ...Object.entries(TOKEN_COMMANDS).map(
      ([kind, name]) =>
        `\\DeclareRobustCommand\\${name}[1]{\\textcolor{${kind}}{${kind === 'name' ? '\\bfseries ' : ''}#1}}`,
    ),
  ];
}

function runningText(name: string, places: RunningText, state: State): string[] {
  return Object.entries({ L: places.left, C: places.center, R: places.right }).flatMap(([side, template]) => {
    const pieces = runningPieces(template, state.document.metadata).map((piece) =>
      typeof piece === 'string'
        ? escapeText(piece, state)
        : piece.field === 'page'
          ? '\\thepage{}'
          : '\\leftmark{}',
    );
    const share = places.center ? '[.32]' : '';
    return pieces.length > 0 ? [`\\${name}[${side}]{\\running${share}{${pieces.join('')}}}`] : [];
  });
}

function pages(state: State): string[] {
  const { theme, level } = state;
  const hasChapters = level === 0;
  return [
    '\\pagestyle{fancy} \\fancyhf{}',
    ...runningText('fancyhead', theme.header, state),
    ...runningText('fancyfoot', theme.footer, state),
    hasChapters ? '\\fancypagestyle{plain}{\\fancyhead{}}' : '',
    `\\renewcommand\\${hasChapters ? 'chapter' : 'section'}mark[1]{\\markboth{#1}{}}`,
    `\\renewcommand\\${hasChapters ? 'section' : 'subsection'}mark[1]{}`,
    hasChapters && !theme.chaptersStartPages ? '\\runonchapters' : '',
    `\\setcounter{secnumdepth}{${theme.numberedHeadings ? 5 : -1}}`,
    theme.numberedHeadings ? '' : '\\unnumberedcontents',
    `\\newcommand\\coveralign{\\${theme.cover === 'centered' ? 'centering' : 'raggedright'}}`,
  ];
}

function properties(state: State): string {
  const { title, author = '', language = 'en' } = state.document.metadata;
  const values = Object.entries({
    pdftitle: title,
    pdfauthor: author,
    pdflang: language.replace(/[^a-z\d-]/gi, ''),
  });
  return `\\hypersetup{${values.map(([key, value]) => `${key}={${escapeLabel(value, state)}}`).join(',')},bookmarksdepth=3}`;
}

/** To be made after the body, whose characters it declares. */
export function preamble(state: State): string {
  const { theme } = state;
  const settings = [...pages(state), properties(state)];
  return [
    '% Generated by george',
    '% Run pdflatex three times, so that the contents and the index get their page numbers.',
    `\\documentclass{${state.level === 0 ? 'report' : 'article'}}`,
    ...packages(theme),
    ...fonts(theme),
    ...colours(theme),
    macros.trimEnd(),
    ...[...state.characters.keys()].sort(compareText).map(declaration),
    ...settings.filter(Boolean),
  ].join('\n');
}
