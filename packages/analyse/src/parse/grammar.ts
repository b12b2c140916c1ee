import { createRequire } from 'node:module';
import type Parser from 'tree-sitter';
import type { Piece } from './pieces.ts';

/** What a declarator declares. */
export interface Declarator {
  name: Piece | undefined;
  /** The parameters of the function that it is, or points to. */
  list: Piece | undefined;
  isFunction: boolean;
}

/** The same by position, which holds for every declarator of one shape. */
interface Shape {
  name: number | undefined;
  list: number | undefined;
  isFunction: boolean;
}

/** Every piece is spelt in this many characters, so that an offset gives a position. */
const CELL = 7;
const MAX_PIECES = 200;

const SPELLINGS: Partial<Record<Piece['kind'], string>> = {
  name: 'name',
  pointer: '*',
  open: '(',
  close: ')',
  list: '(void)',
  array: '[]',
  specifier: '',
  suffix: '',
  returns: '',
  value: '',
  width: '',
};

/** The declarators that start with the same kinds of piece. */
interface Prefix {
  longer: Map<Piece['kind'], Prefix>;
  /** Null if they make no declarator; undefined until that is asked. */
  shape: Shape | null | undefined;
}

/**
 * Parses declarators with tree-sitter. Names, lists and sizes are spelt alike first, so a library has only
 * a few hundred shapes, each of which is parsed once.
 */
export class Grammar {
  private parser: Parser | undefined;
  private readonly shapes: Prefix = { longer: new Map(), shape: undefined };

  /** Undefined if the pieces are no declarator. */
  read(pieces: readonly Piece[]): Declarator | undefined {
    if (pieces.length > MAX_PIECES) return undefined;
    let prefix = this.shapes;
    for (let at = 0; at < pieces.length; at++) {
      const { kind } = pieces[at] as Piece;
      const known = prefix.longer.get(kind);
      const longer = known ?? { longer: new Map(), shape: undefined };
      if (!known) prefix.longer.set(kind, longer);
      prefix = longer;
    }
    if (prefix.shape === undefined) prefix.shape = this.parse(pieces) ?? null;
    if (!prefix.shape) return undefined;
    const { name, list, isFunction } = prefix.shape;
    return {
      name: name === undefined ? undefined : pieces[name],
      list: list === undefined ? undefined : pieces[list],
      isFunction,
    };
  }

  private parse(pieces: readonly Piece[]): Shape | undefined {
    const cells = pieces.map(({ kind }) => SPELLINGS[kind]?.padEnd(CELL));
    if (cells.includes(undefined)) return undefined;
    const skeleton = cells.join('');
    // Only a parameter may go without a name.
    const named = skeleton.includes('name');
    const [before, after] = named ? ['extern int ', ';'] : ['void f(int ', ');'];
    this.parser ??= createParser();
    const root = this.parser.parse(before + skeleton + after).rootNode;
    const declaration = root.firstNamedChild;
    if (root.hasError || declaration?.type !== 'declaration') return undefined;
    const owner = named ? declaration : declaration.descendantsOfType('parameter_declaration')[0];
    const position = (node: Parser.SyntaxNode): number =>
      Math.floor((node.startIndex - before.length) / CELL);
    const shape: Shape = { name: undefined, list: undefined, isFunction: false };
    for (let node = owner?.childForFieldName('declarator'); node; node = innerDeclarator(node)) {
      const parameters = node.childForFieldName('parameters');
      if (node.type === 'identifier') shape.name = position(node);
      else if (parameters) Object.assign(shape, { list: position(parameters), isFunction: true });
      else if (!node.type.includes('parenthesized')) shape.isFunction = false;
    }
    return shape;
  }
}

/** Loaded at its first use, since an analysis that finds all in its cache has none. */
function createParser(): Parser {
  const load = createRequire(import.meta.url);
  const parser: Parser = new (load('tree-sitter'))();
  // Given the node types, the binding would compile a class for each, and we use none of them.
  parser.setLanguage({ ...load('tree-sitter-cpp'), nodeTypeInfo: [] });
  return parser;
}

function innerDeclarator(node: Parser.SyntaxNode): Parser.SyntaxNode | null {
  return node.type.includes('parenthesized') ? node.firstNamedChild : node.childForFieldName('declarator');
}
