// Joins what several comments say about one thing.
import { type Block, type Inline, inlineText, paragraph, plainText } from '@george/model';
import { type Described, type Documentation, emptyDocumentation } from '@george/read';

/** Most symbols of some libraries have no comment. Documentation is replaced, never changed, so they share this. */
export const NOTHING = emptyDocumentation();

function blocksText(blocks: readonly Block[]): string {
  return blocks.map(plainText).join('\n');
}

/** A header and a source file often repeat a comment; the manual says it once. */
function union<Value>(first: Value[], second: Value[], keyOf: (value: Value) => string): Value[] {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  const known = new Set(first.map(keyOf));
  return [...first, ...second.filter((value) => !known.has(keyOf(value)))];
}

function blockKey(block: Block): string {
  return plainText(block) || JSON.stringify(block);
}

function joinDescribed(first: Described[], second: Described[]): Described[] {
  const joined = [...first];
  for (const described of second) {
    const at = first.findIndex(({ names }) => names.join() === described.names.join());
    const known = joined[at];
    if (!known) joined.push(described);
    else
      joined[at] = {
        ...described,
        ...known,
        description: union(known.description, described.description, blockKey),
      };
  }
  return joined;
}

export function briefBlocks(brief: Inline[]): Block[] {
  return brief.length > 0 ? [paragraph(...brief)] : [];
}

export function joinDocumentation(first: Documentation, second: Documentation): Documentation {
  const repeated = first.brief.length === 0 || inlineText(first.brief) === inlineText(second.brief);
  return {
    ...NOTHING,
    brief: first.brief.length > 0 ? first.brief : second.brief,
    body: union(first.body, [...(repeated ? [] : briefBlocks(second.brief)), ...second.body], blockKey),
    synopsis: first.synopsis ?? second.synopsis,
    parameters: joinDescribed(first.parameters, second.parameters),
    templateParameters: joinDescribed(first.templateParameters, second.templateParameters),
    members: joinDescribed(first.members, second.members),
    returns: union(first.returns, second.returns, blockKey),
    returnValues: joinDescribed(first.returnValues, second.returnValues),
    throws: joinDescribed(first.throws, second.throws),
    seeAlso: union(first.seeAlso, second.seeAlso, inlineText),
    sections: union(first.sections, second.sections, ({ key, children }) => key + blocksText(children)),
    groups: union(first.groups, second.groups, String),
    copies: [...first.copies, ...second.copies],
    labels: [...first.labels, ...second.labels],
    subpages: union(first.subpages, second.subpages, String),
    internal: first.internal || second.internal,
    relates: first.relates ?? second.relates,
    inherits: first.inherits || second.inherits,
  };
}

export function joinAll(all: Documentation[]): Documentation {
  return all.length === 0 ? NOTHING : all.reduce(joinDocumentation);
}

/** A description from a list of members or parameters, as documentation in its own right. */
export function fromBlocks(blocks: Block[]): Documentation {
  const [first, ...rest] = blocks;
  if (first?.type !== 'paragraph') return { ...emptyDocumentation(), body: blocks };
  return { ...emptyDocumentation(), brief: first.children, body: rest };
}

/** All that it says, parameters included, as plain text. */
export function documentationText(documentation: Documentation): string {
  const described = (list: Described[]): string[] =>
    list.map(({ names, description }) => `${names.join(', ')} ${blocksText(description)}`);
  return [
    inlineText(documentation.brief),
    blocksText(documentation.body),
    ...described(documentation.templateParameters),
    ...described(documentation.parameters),
    ...described(documentation.members),
    blocksText(documentation.returns),
    ...described(documentation.returnValues),
    ...described(documentation.throws),
    ...documentation.sections.map(({ title, children }) => `${title}\n${blocksText(children)}`),
    ...documentation.seeAlso.map(inlineText),
  ]
    .filter(Boolean)
    .join('\n');
}

/** Every block and inline node at the top of any of its fields. */
export function documentationNodes(from: Documentation): (Block | Inline)[] {
  const described = [
    ...from.templateParameters,
    ...from.parameters,
    ...from.members,
    ...from.returnValues,
    ...from.throws,
  ];
  return [
    ...from.brief,
    ...from.body,
    ...from.returns,
    ...described.flatMap(({ description }) => description),
    ...from.sections.flatMap(({ children }) => children),
    ...from.seeAlso.flat(),
  ];
}

export function saysSomething(documentation: Documentation): boolean {
  if (documentation.brief.length + documentation.body.length > 0) return true;
  return documentation !== NOTHING && documentationText(documentation) !== '';
}
