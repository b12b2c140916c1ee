import type { RawComment } from '@george/model';
import type { Site, Sites } from '../parse/declared.ts';
import type { MacroDefinition } from '../preprocess/alternatives.ts';
import type { Gap, Neighbour, Stream } from '../preprocess/stream.ts';
import { type Comment, detached } from '../preprocess/tokens.ts';
import type { CommentPosition } from '../symbols.ts';
import { describesFile, leadsAlways, namesAnother, pointsBack } from './classify.ts';
import { describes, isBanner, isDocComment, isOnItsOwn } from './facts.ts';
import { headingTest } from './headings.ts';

/** A gap, with what its comments could describe. */
interface Surroundings {
  gap: Gap;
  previous: Site | undefined;
  next: Site | undefined;
  /** What has its opening brace just after the gap, or just before it. */
  head: Site | undefined;
  opened: Site | undefined;
}

/** Gives each comment to what it describes, and returns those that belong to the file. */
export function attachComments(
  stream: Stream,
  sites: Sites,
  macros: ReadonlyMap<MacroDefinition, Site>,
  position: CommentPosition | undefined,
): RawComment[] {
  const find = (table: readonly Site[], neighbour: Neighbour): Site | undefined =>
    typeof neighbour === 'number' ? table[neighbour] : neighbour && macros.get(neighbour);
  const brace = (neighbour: Neighbour): Site | undefined =>
    typeof neighbour === 'number' ? sites.braces.get(neighbour) : undefined;
  const all = stream.gaps.map(
    (gap): Surroundings => ({
      gap,
      previous: find(sites.ends, gap.previous) ?? interrupted(gap, sites),
      next: find(sites.starts, gap.next),
      head: brace(gap.next),
      opened: brace(gap.previous),
    }),
  );
  const custom = { marked: prefersAfter(all, true), plain: prefersAfter(all, false), position };
  const isHeading = headingTest(stream, sites, macros);
  const isInBody = bodyTest(sites.bodies);
  const free: RawComment[] = [];
  const taken = new Set<Comment>();
  const give: Give = (comment, site, placement) => {
    taken.add(comment);
    for (const owner of site.owners) {
      const raw = toRaw(comment, placement);
      // A first `push` would make room for seventeen.
      if (owner.comments?.length) owner.comments.push(raw);
      else owner.comments = [raw];
    }
  };
  for (const surroundings of all) {
    const { gap } = surroundings;
    if (taken.size > 0) taken.clear();
    lookBack(surroundings, custom, give);
    if (surroundings.next) {
      const rest = taken.size === 0 ? gap.comments : gap.comments.filter((comment) => !taken.has(comment));
      for (const comment of leading(rest, surroundings.next)) {
        if (!isHeading(comment, surroundings.next)) give(comment, surroundings.next, 'before');
      }
    }
    const inBody = isInBody(gap.position);
    for (const comment of gap.comments) {
      if (!taken.has(comment) && isFree(comment, gap, inBody, stream.gaps[0] === gap))
        free.push(toRaw(comment, 'free'));
    }
  }
  return free;
}

export function toRaw(comment: Comment, placement: RawComment['placement']): RawComment {
  const { text, file, line, column } = comment;
  return { text: detached(text), file, line, column, placement, marked: isDocComment(comment) };
}

/** For positions in rising order. */
function bodyTest(bodies: ReadonlyMap<number, number>): (position: number) => boolean {
  const ranges = [...bodies].sort((a, b) => b[0] - a[0]);
  return (position) => {
    while ((ranges.at(-1)?.[1] ?? position + 1) <= position) ranges.pop();
    return (ranges.at(-1)?.[0] ?? position) < position;
  };
}

function isFree(comment: Comment, gap: Gap, inBody: boolean, isFirstGap: boolean): boolean {
  const { text, startsLine } = comment;
  if (isOnItsOwn(comment)) return true;
  if (inBody || isBanner(comment)) return false;
  if (isDocComment(comment)) return describes(comment);
  return isFirstGap && gap.position === 0 && gap.previous === undefined && startsLine && describesFile(text);
}

/** Whether a comment hangs under the declaration before it, as in POCO. */
function hangsUnder(comment: Comment, { previous, next }: Surroundings): boolean {
  if (
    !previous ||
    previous.hasBody ||
    previous.kind === 'parameter' ||
    !comment.startsLine ||
    comment.blankBefore
  )
    return false;
  return comment.column > previous.column && (comment.blankAfter || !next || comment.column > next.column);
}

/** Whether the file puts each sort of comment after the declaration. It settles what indentation does not. */
interface Custom {
  marked: boolean;
  plain: boolean;
  /** The user's word, which overrules both. */
  position: CommentPosition | undefined;
}

function prefersAfter(all: readonly Surroundings[], marked: boolean): boolean {
  // A plain remark under a declaration happens anywhere, so it takes several to show a custom.
  let votes = marked ? 0 : -2;
  for (const surroundings of all) {
    const { gap, previous, next, head } = surroundings;
    const first = gap.comments.find(({ startsLine }) => startsLine);
    if (!first || !(previous || next || head) || isDocComment(first) !== marked) continue;
    if (pointsBack(first.text) || leadsAlways(first.text) || !describes(first)) continue;
    if (head || hangsUnder(first, surroundings) || (previous && !first.blankBefore && first.blankAfter))
      votes++;
    else if (next && (marked || !first.blankAfter)) votes--;
  }
  return votes > 0;
}

type Give = (comment: Comment, site: Site, placement: RawComment['placement']) => void;

/** Finds the comments that describe what came before the gap. */
function lookBack(surroundings: Surroundings, custom: Custom, give: Give): void {
  const { gap, previous, next, head, opened } = surroundings;
  let adjoins = true;
  /** The last trailing comment, which one right under it continues. */
  let trailing: Comment | undefined;
  for (const comment of gap.comments) {
    const marked = isDocComment(comment);
    const owner = head ?? previous ?? opened;
    adjoins &&= !comment.blankBefore;
    if (!owner || !describes(comment)) continue;
    if (pointsBack(comment.text)) give(comment, owner, 'trailing');
    else if (!comment.startsLine) {
      // A plain comment before a parameter's comma is mostly its unused name.
      const isLast = comment.endsLine || (!next && (marked || owner.kind === 'enumerator'));
      trailing = isLast && (marked || !owner.hasBody) ? comment : undefined;
      if (trailing) give(comment, owner, 'trailing');
    } else if (trailing && continues(comment, trailing, next)) {
      trailing = comment;
      give(comment, owner, 'trailing');
    } else if (head) give(comment, head, 'after');
    else if (opened) {
      const isFirst = comment === gap.comments[0];
      if (
        opened.kind === 'function' &&
        isFirst &&
        !hasMarkedComment(opened) &&
        (marked || custom.position === 'body')
      )
        give(comment, opened, 'body');
    } else if (adjoins && follows(comment, surroundings, marked, custom)) give(comment, owner, 'after');
  }
}

function continues(comment: Comment, above: Comment, next: Site | undefined): boolean {
  return (
    comment.line === above.endLine + 1 &&
    comment.column === above.column &&
    comment.column > (next?.column ?? 0)
  );
}

function follows(comment: Comment, surroundings: Surroundings, marked: boolean, custom: Custom): boolean {
  if (custom.position === 'before' || leadsAlways(comment.text)) return false;
  if (custom.position === 'after') return true;
  if (hangsUnder(comment, surroundings)) {
    // Mixed tabs and spaces can make a leading comment look indented, but not by this much.
    const isApart = comment.blankAfter || !surroundings.next;
    return (
      custom.marked ||
      custom.plain ||
      (marked && isApart) ||
      comment.column > (surroundings.previous?.column ?? 0) + 12
    );
  }
  return (marked ? custom.marked : custom.plain) && (comment.blankAfter || !surroundings.next);
}

function hasMarkedComment({ owners }: Site): boolean {
  return owners.some(({ comments }) => comments?.some(({ marked }) => marked));
}

/** The last doc comment, with those that touch it; failing that, prose that touches the declaration. */
function leading(comments: readonly Comment[], site: Site): Comment[] {
  const fits = (comment: Comment | undefined): comment is Comment =>
    comment !== undefined &&
    describes(comment) &&
    !pointsBack(comment.text) &&
    !namesAnother(comment.text, site.name);
  const end = comments.findLastIndex(isDocComment) + 1;
  const last = comments.at(-1);
  const marked = comments[end - 1];
  const isProseNearer = marked !== last && marked?.blankAfter && fits(last) && !last.blankAfter;
  // A doc comment at the top of the file, set apart from the prose of the first declaration, is the file's.
  if (fits(marked) && !(isProseNearer && marked.line === 1)) {
    let start = end - 1;
    for (let above = comments[start - 1]; fits(above) && isDocComment(above) && !above.blankAfter; )
      above = comments[--start - 1];
    return comments.slice(start, end);
  }
  if (!fits(last) || !last.startsLine || site.kind === 'namespace') return [];
  const headsDefinition =
    site.kind === 'function' && site.hasBody && last.endLine > last.line && last.line > 1;
  if (last.blankAfter && !headsDefinition) return [];
  let start = comments.length - 1;
  for (let above = comments[start - 1]; fits(above) && above.startsLine && !above.blankAfter; )
    above = comments[--start - 1];
  return comments.slice(start);
}

const MAX_LOOK_BACK = 30;

/** The declaration in whose midst a `///<` stands, as it may after the `=` of a long value. */
function interrupted({ comments, previous }: Gap, { starts, ends, braces }: Sites): Site | undefined {
  if (typeof previous !== 'number' || !pointsBack(comments[0]?.text ?? '')) return undefined;
  for (let at = previous; at > previous - MAX_LOOK_BACK && !ends[at] && !braces.has(at); at--) {
    if (starts[at]) return starts[at];
  }
  return undefined;
}
