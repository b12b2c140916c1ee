import { Expander } from './expander.ts';
import { evaluate } from './expression.ts';
import { continuesConditional, type Guards, opensConditional } from './guards.ts';
import type { Find, Force } from './macros.ts';
import { type Branch, Certainty, type Directive, spell, Token } from './tokens.ts';

interface Group {
  directive: Directive;
  outer: Branch;
  /** The branches that are over. */
  earlier: Branch[];
  /** The certainty that no branch so far was taken. */
  remaining: number;
  /** That the open questions so far were answered no. */
  denials: string[];
  /** Whether a compiler with no settings takes the current branch, given that it gets to the group. */
  preferred: boolean;
  /** The last branch so far, if it is an `#elif` with an open question. */
  lastElif?: Branch;
  /** The same for the branch before it. */
  elifBefore?: Branch;
}

/** Macros that only speak to documentation tools say nothing of where a thing is available. */
const FOR_TOOLS = /doxygen|^!?defined\(_*(?:DOX|DOCS?|Q_(?:CLANG_)?QDOC)_*\)$/i;

/** Each branch repeats them all, and so long a condition is shown without them. */
const MAX_DENIALS = 100;

/** Follows `#if` and its kin through one file. */
export class Conditionals {
  private readonly groups: Group[] = [];
  private readonly expander: Expander;

  /** If `strict`, a macro that nobody set is undefined, as it is for a compiler. */
  constructor(
    public branch: Branch,
    private readonly find: Find,
    private readonly guards: Guards,
    private readonly strict: boolean,
    /** The include guards that were passed, in this file and those that are read with it. */
    private readonly passed: Set<Directive>,
  ) {
    this.expander = new Expander(find, () => {});
  }

  get active(): boolean {
    return this.branch.certainty !== Certainty.off;
  }

  /** Where it is not active, the directive that opens the group which is the cause. */
  get switchedOffBy(): Directive | undefined {
    return this.groups.findLast(({ outer }) => outer.certainty !== Certainty.off)?.directive;
  }

  get preferred(): boolean {
    return this.groups.at(-1)?.preferred ?? true;
  }

  /** That of a `#define` or `#undef` at this place. */
  get force(): Force {
    const { groups, guards } = this;
    if (groups.some(({ directive }) => guards.defaults.has(directive))) return 'yields';
    return guards.once || groups.some(({ directive }) => guards.include.has(directive)) ? 'once' : 'always';
  }

  get unclosed(): Directive | undefined {
    return this.groups.at(-1)?.directive;
  }

  /** Acts on a conditional directive, and says what it did. */
  follow(directive: Directive): 'open' | 'continue' | 'close' | 'stray' | undefined {
    if (opensConditional(directive)) {
      const group = {
        directive,
        outer: this.branch,
        earlier: [],
        remaining: Certainty.certain,
        denials: [],
        preferred: true,
      };
      this.groups.push(group);
      this.enter(group, directive);
      return 'open';
    }
    const inner = this.groups.at(-1);
    if (directive.name === 'error' && inner) inner.lastElif ??= inner.elifBefore;
    if (directive.name !== 'endif' && !continuesConditional(directive)) return undefined;
    const group = this.groups.at(-1);
    if (!group) return 'stray';
    if (this.branch !== group.outer) {
      this.branch.open = false;
      this.branch.excluded = true;
      group.earlier.push(this.branch);
    }
    if (directive.name !== 'endif') {
      this.enter(group, directive);
      return 'continue';
    }
    for (const branch of group.earlier) branch.excluded = false;
    if (group.lastElif) group.lastElif.endsChainIn = group.outer;
    this.branch = group.outer;
    this.groups.pop();
    return 'close';
  }

  private enter(group: Group, directive: Directive): void {
    const { outer, remaining } = group;
    const reachable = outer.certainty !== Certainty.off && remaining !== Certainty.off;
    const truth = reachable ? this.truthOf(directive) : Certainty.off;
    const own = Math.min(remaining, truth);
    const conditions = [...group.denials];
    if (truth === Certainty.likely || truth === Certainty.unlikely) {
      const text = spell(expressionOf(directive));
      if (!FOR_TOOLS.test(text)) {
        conditions.push(text);
        if (group.denials.length < MAX_DENIALS) group.denials.push(negate(text));
      }
    }
    group.remaining = Math.min(remaining, Certainty.certain - truth);
    group.preferred = own >= Certainty.likely;
    this.branch =
      own === Certainty.certain
        ? outer
        : {
            certainty: Math.min(outer.certainty, own),
            conditions: [...outer.conditions, ...conditions],
            open: true,
            excluded: false,
            outer,
          };
    group.elifBefore = group.lastElif;
    group.lastElif =
      group.denials.length > 1 && conditions.at(-1) !== group.denials.at(-1) ? this.branch : undefined;
  }

  private truthOf(directive: Directive): number {
    if (directive.name === 'else') return Certainty.certain;
    if (this.guards.include.has(directive)) {
      if (this.passed.has(directive)) return Certainty.off;
      this.passed.add(directive);
      return Certainty.certain;
    }
    const truth = evaluate(this.expander.expandAll(expressionOf(directive)), this.find);
    if (truth === Certainty.likely && (this.strict || this.guards.defaults.has(directive)))
      return Certainty.certain;
    return truth === Certainty.unlikely && this.strict ? Certainty.off : truth;
  }
}

function expressionOf(directive: Directive): Token[] {
  const { name, tokens } = directive;
  if (!name.endsWith('def')) return tokens;
  const mark = (text: string): Token => new Token('punctuation', text, directive, false);
  const word = (text: string): Token => new Token('word', text, directive, false);
  const test = [word('defined'), mark('('), word(tokens[0]?.text ?? ''), mark(')')];
  return name.endsWith('ndef') ? [mark('!'), ...test] : test;
}

export function negate(condition: string): string {
  if (/^(?:! ?)?(?:defined )?\w+(?: ?\([^()]*\))?$/.test(condition)) {
    return condition.startsWith('!') ? condition.slice(1).trimStart() : `!${condition}`;
  }
  return `!(${condition})`;
}
