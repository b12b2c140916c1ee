import Parser from 'tree-sitter';
import Cpp from 'tree-sitter-cpp';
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

const SPELLINGS = new Map<Piece['kind'], string>(
  (
    [
      ['name', 'name'],
      ['pointer', '*'],
      ['open', '('],
      ['close', ')'],
      ['list', '(void)'],
      ['array', '[]'],
      ['specifier', ''],
      ['suffix', ''],
      ['returns', ''],
      ['value', ''],
      ['width', ''],
    ] as const
  ).map(([kind, text]) => [kind, text.padEnd(CELL)]),
);

/**
 * Parses declarators with tree-sitter. Names, lists and sizes are spelt alike first, so a library has only
 * a few hundred shapes, each of which is parsed once.
 */
export class Grammar {
  private readonly parser = new Parser();
  private readonly shapes = new Map<string, Shape | undefined>();

  constructor() {
    this.parser.setLanguage(Cpp as Parser.Language);
  }

  /** Undefined if the pieces are no declarator. */
  read(pieces: readonly Piece[]): Declarator | undefined {
    if (pieces.length > MAX_PIECES) return undefined;
    let skeleton = '';
    for (const { kind } of pieces) {
      const spelling = SPELLINGS.get(kind);
      if (spelling === undefined) return undefined;
      skeleton += spelling;
    }
    if (!this.shapes.has(skeleton)) this.shapes.set(skeleton, this.parse(skeleton));
    const shape = this.shapes.get(skeleton);
    if (!shape) return undefined;
    const at = (position: number | undefined): Piece | undefined =>
      position === undefined ? undefined : pieces[position];
    return { name: at(shape.name), list: at(shape.list), isFunction: shape.isFunction };
  }

  private parse(skeleton: string): Shape | undefined {
    // Only a parameter may go without a name.
    const named = skeleton.includes('name');
    const [before, after] = named ? ['extern int ', ';'] : ['void f(int ', ');'];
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

function innerDeclarator(node: Parser.SyntaxNode): Parser.SyntaxNode | null {
  return node.type.includes('parenthesized') ? node.firstNamedChild : node.childForFieldName('declarator');
}
