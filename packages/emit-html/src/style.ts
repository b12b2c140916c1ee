// The theme as CSS: custom properties for the style sheets to use, and a rule for each switch.
import type { Colour, Theme, Typeface } from '@george/model';
import code from './browser/code.css?raw';
import contents from './browser/contents.css?raw';
import layout from './browser/layout.css?raw';
import navigation from './browser/navigation.css?raw';
import numbers from './browser/numbers.css?raw';
import print from './browser/print.css?raw';
import search from './browser/search.css?raw';
import tables from './browser/tables.css?raw';
import text from './browser/text.css?raw';
import { GENERATED_MARK } from './script-data.ts';

type Variables = Record<string, string>;

const FALLBACKS: Record<Typeface['generic'], string> = {
  'sans-serif': 'system-ui, -apple-system, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans", sans-serif',
  serif: 'Charter, "Bitstream Charter", Cambria, Georgia, serif',
  monospace: 'ui-monospace, "SF Mono", Menlo, "Cascadia Mono", "DejaVu Sans Mono", monospace',
};

function fontStack({ family, generic }: Typeface): string {
  const escaped = family.replace(/[^\p{L}\p{N} -]/gu, (sign) => `\\${sign.codePointAt(0)?.toString(16)} `);
  return `"${escaped}", ${FALLBACKS[generic]}`;
}

/** The same hue at another lightness, which is how a colour chosen for paper is made to suit a dark page. */
function relit(colour: Colour, lightness: number, mostSaturation = 75): string {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map(
    (at) => Number.parseInt(colour.slice(at, at + 2), 16) / 255,
  );
  const [high, low] = [Math.max(red, green, blue), Math.min(red, green, blue)];
  const saturation = high === low ? 0 : (100 * (high - low)) / (1 - Math.abs(high + low - 1));
  const hue = (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI;
  return `hsl(${Math.round(hue + 360) % 360} ${Math.round(Math.min(saturation, mostSaturation))}% ${lightness}%)`;
}

function lightColours({ tokens, admonitions, ...plain }: Theme['colours']): Variables {
  const variables: Variables = { page: '#ffffff', ...plain };
  for (const [kind, colour] of Object.entries(tokens)) variables[`token-${kind}`] = colour;
  for (const [kind, { bar, fill }] of Object.entries(admonitions)) {
    variables[`${kind}-bar`] = bar;
    variables[`${kind}-fill`] = fill;
  }
  return variables;
}

function darkColours(colours: Theme['colours']): Variables {
  const variables: Variables = {
    page: relit(colours.text, 9, 20),
    shade: relit(colours.text, 13, 18),
    rule: relit(colours.text, 24, 14),
    text: relit(colours.text, 87, 16),
    muted: relit(colours.muted, 68, 12),
    heading: relit(colours.heading, 93, 45),
    accent: relit(colours.accent, 72),
    link: relit(colours.link, 74),
  };
  for (const [kind, colour] of Object.entries(colours.tokens)) {
    variables[`token-${kind}`] = relit(colour, kind === 'name' || kind === 'parameter' ? 88 : 72, 58);
  }
  for (const [kind, { bar }] of Object.entries(colours.admonitions)) {
    variables[`${kind}-bar`] = relit(bar, 72);
    variables[`${kind}-fill`] = relit(bar, 14, 30);
  }
  return variables;
}

function switches(theme: Theme): Variables {
  return {
    'font-body': fontStack(theme.fonts.body),
    'font-heading': fontStack(theme.fonts.heading),
    'font-code': fontStack(theme.fonts.code),
    'body-size': String(theme.sizes.body),
    'line-height': String(theme.lineHeight),
    'paragraph-gap': String(theme.paragraphGap),
    'code-fill': theme.codeBlocks === 'shaded' ? 'var(--shade)' : 'transparent',
    'code-line': theme.codeBlocks === 'boxed' ? 'var(--rule)' : 'transparent',
    'cell-line': theme.tables === 'grid' ? '1px' : '0px',
    'cell-inset': theme.tables === 'grid' ? '0.75rem' : '0rem',
    'cover-align': theme.cover === 'centered' ? 'center' : 'start',
  };
}

function rule(selector: string, variables: Variables, scheme?: string): string {
  const lines = Object.entries(variables).map(([name, value]) => `  --${name}: ${value};\n`);
  return `${selector} {\n${scheme ? `  color-scheme: ${scheme};\n` : ''}${lines.join('')}}\n`;
}

/** A page that stands alone has no search or navigation to style. */
export function styleSheet(theme: Theme, isOnePage = false): string {
  const dark = darkColours(theme.colours);
  const { width, height, margins } = theme.page;
  const margin = [margins.top, margins.right, margins.bottom, margins.left]
    .map((side) => `${side}pt`)
    .join(' ');
  return [
    GENERATED_MARK,
    rule(':root', { ...lightColours(theme.colours), ...switches(theme) }, 'light'),
    `@media screen {\n${rule(':root[data-theme="dark"]', dark, 'dark')}}\n`,
    `@media screen and (prefers-color-scheme: dark) {\n${rule(':root:not([data-theme])', dark, 'dark')}}\n`,
    `@page {\n  size: ${width}pt ${height}pt;\n  margin: ${margin};\n}\n`,
    layout,
    ...(isOnePage ? [] : [search, navigation]),
    contents,
    text,
    code,
    tables,
    theme.numberedHeadings ? numbers : '',
    print,
  ].join('\n');
}
