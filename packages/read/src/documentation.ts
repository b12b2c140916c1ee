import type { Block, Heading, Inline } from '@george/model';

/** A described name: a parameter, a member, a return value or an exception. */
export interface Described {
  /** `...` for variable arguments. One description may cover several: `x, y`. */
  names: string[];
  direction?: 'in' | 'out' | 'in,out';
  description: Block[];
}

/** A labelled stretch of a comment that has no field of its own in `Documentation`. */
export interface CommentSection {
  /** In lower case: `since`, `pre`, `post`, `author`, `examples`, or a title that the writer chose. */
  key: string;
  title: string;
  children: Block[];
}

/** What a comment says it is about, when it does not leave that to its position. */
export interface Subject {
  /** `symbol` covers `@fn`, `@struct`, `@def` and their like; `members` is a `@name` group. */
  kind: 'symbol' | 'file' | 'page' | 'mainpage' | 'group' | 'members';
  /** The symbol's name, the file's path, or the label of the page or group; it may be empty. */
  name: string;
  title?: string;
  /** The whole declaration, where the comment gives one to tell overloads apart. */
  declaration?: string;
  /** The comment stands for an entry of this kind, even if no declaration is found for it. */
  declares?: 'function' | 'macro' | 'typedef' | 'variable';
  /** It adds to a group that may be defined elsewhere, as `@addtogroup` does. */
  adds?: boolean;
}

/** A place inside a comment that `@ref` can name. */
export interface Label {
  name: string;
  /** The very node in `body` that it names. An `@anchor` has none, and stands for the comment's subject. */
  heading?: Heading;
}

/**
 * What a comment says, in the same form for every convention. Names that it refers to are `reference`
 * nodes with a `target` and no anchor. Notes, warnings, deprecations and to-dos are admonitions in `body`.
 * An empty list that a reader gave may be shared and frozen: to add to one, replace it.
 */
export interface Documentation {
  subject?: Subject;
  /** The explicit brief, or else the first sentence or short paragraph. It is not repeated in `body`. */
  brief: Inline[];
  body: Block[];
  /** A synopsis that was written by hand. */
  synopsis?: string;
  parameters: Described[];
  templateParameters: Described[];
  /** Members of a type that are described in the type's own comment. */
  members: Described[];
  returns: Block[];
  returnValues: Described[];
  throws: Described[];
  /** One item for each thing to see. */
  seeAlso: Inline[][];
  sections: CommentSection[];
  /** Labels of the groups that it joins. */
  groups: string[];
  /** Group braces in the comment, in order. */
  braces: ('open' | 'close')[];
  /** Names whose documentation is to be copied here. */
  copies: { target: string; what: 'all' | 'brief' | 'details' }[];
  /** The writer marked the thing as no part of the public interface. */
  internal: boolean;
  /** What follows `@internal` in a comment that is otherwise public. It is not for the manual. */
  internalNotes: Block[];
  labels: Label[];
  /** `@cond` and `@endcond` that are not matched inside the comment: what lies between them is hidden. */
  conditions: ('open' | 'close')[];
  /** The labels of the pages that `@subpage` makes children of this one, in order. */
  subpages: string[];
  /** The class that `@relates` or `@memberof` lists it with. */
  relates?: string;
  /** It asks for the documentation of the member that it overrides. */
  inherits?: boolean;
}

export function emptyDocumentation(): Documentation {
  return {
    brief: [],
    body: [],
    parameters: [],
    templateParameters: [],
    members: [],
    returns: [],
    returnValues: [],
    throws: [],
    seeAlso: [],
    sections: [],
    groups: [],
    braces: [],
    copies: [],
    internal: false,
    internalNotes: [],
    labels: [],
    conditions: [],
    subpages: [],
  };
}

/** The lists that are seldom used, and that never become the children of a node, which a plug-in may change. */
const RARE_LISTS = [
  'parameters',
  'templateParameters',
  'members',
  'returnValues',
  'throws',
  'seeAlso',
  'sections',
  'groups',
  'braces',
  'copies',
  'internalNotes',
  'labels',
  'conditions',
  'subpages',
] as const;

const NONE = Object.freeze([]) as never[];

/** Makes finished documentation small: its empty lists become one that all share, which is frozen. */
export function settle(documentation: Documentation): Documentation {
  for (const name of RARE_LISTS) if (documentation[name].length === 0) documentation[name] = NONE;
  return documentation;
}

const SETTLED = settle(emptyDocumentation());

/** Empty, and with its lists shared already. To add to one, replace it. */
export function settledDocumentation(): Documentation {
  return { ...SETTLED, brief: [], body: [], returns: [] };
}
