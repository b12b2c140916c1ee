import type { Site, Sites } from '../parse/declared.ts';
import type { MacroDefinition } from '../preprocess/alternatives.ts';
import type { Stream } from '../preprocess/stream.ts';
import type { Comment } from '../preprocess/tokens.ts';
import { isDocComment } from './facts.ts';

const MAX_WORDS = 6;
const OF_A_SENTENCE =
  /^(?:the|an?|this|it|its|is|are|if|when|whether|of|in|per|to|from|by|with|all|returns?|[gs]ets?)$/;
/** What people call a part of a header. */
const SECTION =
  /^(?:functions|methods|routines|accessors|[gs]etters|modifiers|operations|operators|constructors|helpers|utilities|prototypes|declarations|definitions|macros|constants|types|typedefs|variables|members|management|handling|manipulation|api|interface|support|stuff)$/;
const PLURAL = /[^siu]s$/;

/** Tells a plain comment that heads a run of declarations from one that describes the first of them. */
export function headingTest(
  stream: Stream,
  sites: Sites,
  macros: ReadonlyMap<MacroDefinition, Site>,
): (comment: Comment, first: Site) => boolean {
  let followers: Map<Site, Site> | undefined;
  return (comment, first) => {
    const { text } = comment;
    if (isDocComment(comment) || text.length > 200 || /\.[\s*/]*$/.test(text)) return false;
    const words = text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
    const last = words.at(-1) ?? '';
    if (words.length > MAX_WORDS || words.some((word) => OF_A_SENTENCE.test(word))) return false;
    if (!SECTION.test(last) && !PLURAL.test(last)) return false;
    followers ??= findFollowers(stream, sites, macros);
    const second = followers.get(first);
    if (!second || second.name === first.name) return false;
    return !words.some((word) => mentions(first, word) && !mentions(second, word));
  };
}

function mentions({ name }: Site, word: string): boolean {
  return word.length > 2 && name.toLowerCase().includes(word.replace(/(?<=...)e?s$/, ''));
}

/** For each declaration, the one that starts on the very next line. */
function findFollowers(
  { tokens, definitions }: Stream,
  { starts, ends }: Sites,
  macros: ReadonlyMap<MacroDefinition, Site>,
): Map<Site, Site> {
  const followers = new Map<Site, Site>();
  ends.forEach((site, at) => {
    const next = starts[at + 1];
    const isOneType = site.hasBody && site.kind !== 'function';
    if (next && !isOneType && tokens[at + 1]?.line === (tokens[at]?.line ?? 0) + 1) followers.set(site, next);
  });
  definitions.forEach((definition, at) => {
    const next = definitions[at + 1];
    if (next?.directive.line === definition.directive.endLine + 1)
      followers.set(macros.get(definition) as Site, macros.get(next) as Site);
  });
  return followers;
}
