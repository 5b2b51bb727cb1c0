import { didYouMean, type InputError } from '../../system/errors.js';
import { withoutPrefix } from '../../calculus/text/parse.js';
import { errorAt } from '../../calculus/text/place.js';
import { printable } from '../../calculus/text/printable.js';
import { quantify } from './guards.js';
import {
  equality,
  FUNCTIONS,
  NEGATION_PRECEDENCE,
  operandPrecedences,
  power,
  PRECEDENCE,
  SYMBOLS,
} from './operators.js';
import {
  apply,
  type Claim,
  type Expression,
  type Operator,
  splitImplication,
  type Type,
  typeOf,
  use,
  type Variable,
} from './syntax.js';
import { type Token, tokenize } from './tokens.js';

const TYPE_NAMES: Readonly<Record<Type, string>> = {
  Term: 'a term',
  Label: 'a label',
  Nat: 'a number',
  State: 'a state',
  Prop: 'a proposition',
  Labels: 'a list of labels',
};

/** The names that a text may use. */
export interface Language {
  readonly functions: ReadonlyMap<string, Operator>;
  readonly types: Readonly<Record<string, Type>>;
}

export const CLAIM_LANGUAGE: Language = {
  functions: FUNCTIONS,
  types: {
    Term: 'Term',
    Label: 'Label',
    Nat: 'Nat',
    // As the paper spells them.
    MirrorSystem: 'Term',
    String: 'Label',
    ℕ: 'Nat',
  },
};

/** What to write for names that the paper or Lean has and a claim does not. */
const INSTEAD: Readonly<Record<string, string>> = {
  step: 'write run t 1 for the term that t steps to, or t ~> u to say that it steps to u',
};

/** An expression with the token that it starts at, for errors. */
interface Placed {
  readonly expression: Expression;
  readonly at: Token;
}

class ClaimParser {
  private readonly tokens: Token[];
  private position = 0;
  private slots = 0;
  private scope: Variable[] = [];

  constructor(
    private readonly text: string,
    private readonly language: Language,
  ) {
    this.tokens = tokenize(text);
  }

  claim(): Claim {
    while (this.take('∀')) this.binders();
    const variables = this.scope;
    const body = this.expression(0);
    if (this.next.kind !== 'end') throw this.expected('the end of the claim');
    return { text: this.text, variables, ...splitImplication(this.typed(body, 'Prop')) };
  }

  private get next(): Token {
    return this.tokens[this.position]!;
  }

  private take(symbol: string): boolean {
    const found = this.next.kind === 'symbol' && this.next.text === symbol;
    if (found) this.position++;
    return found;
  }

  private expected(what: string, suggestion?: string): InputError {
    const { kind, text, offset } = this.next;
    const found = kind === 'end' ? 'the end' : `'${printable(text.slice(0, 40))}'`;
    return errorAt(this.text, offset, `expected ${what}, found ${found}`, suggestion);
  }

  private require(symbol: string): void {
    if (!this.take(symbol)) throw this.expected(`'${symbol}'`);
  }

  private typed({ expression, at }: Placed, wanted: Type): Expression {
    const type = typeOf(expression);
    if (type === wanted) return expression;
    const isDeclarable = expression.kind === 'variable' && (wanted === 'Label' || wanted === 'Nat');
    const advice = isDeclarable ? `declare it as (${at.text} : ${wanted})` : undefined;
    throw errorAt(
      this.text,
      at.offset,
      `expected ${TYPE_NAMES[wanted]}, found ${TYPE_NAMES[type]}`,
      advice,
      'type',
    );
  }

  private apply(operator: Operator, operands: readonly Placed[], at: Token): Placed {
    const args = operator.parameters.map((type, index) => this.typed(operands[index]!, type));
    return { expression: apply(operator, ...args), at };
  }

  /** Reads up to the comma, and brings the variables into scope. */
  private binders(): Variable[] {
    const bound: Variable[] = [];
    do {
      const isGrouped = this.take('(');
      const names: Token[] = [];
      while (this.next.kind === 'name') names.push(this.tokens[this.position++]!);
      if (names.length === 0) throw this.expected(bound.length > 0 ? "','" : 'a variable');
      const type = this.take(':') ? this.variableType() : 'Term';
      if (isGrouped) this.require(')');
      for (const { text: name, offset } of names) {
        if (this.isReserved(withoutPrefix(name))) {
          throw errorAt(
            this.text,
            offset,
            `${name} cannot name a variable`,
            "is a ',' missing before it?",
          );
        }
        if (bound.some((other) => other.name === name)) {
          throw errorAt(this.text, offset, `${name} is declared twice`);
        }
        bound.push({ name, type, slot: this.slots++ });
      }
    } while (!this.take(','));
    this.scope = [...this.scope, ...bound];
    return bound;
  }

  /** `stuck` is not, since claims that use it as a variable must still be read. */
  private isReserved(name: string): boolean {
    return name !== 'stuck' && this.language.functions.has(name);
  }

  private variableType(): Type {
    const types = new Map(Object.entries(this.language.types));
    const type = types.get(this.next.text);
    if (!type) {
      throw this.expected('Term, Label or Nat', didYouMean(this.next.text, [...types.keys()]));
    }
    this.position++;
    return type;
  }

  private expression(least: number): Placed {
    let left = this.prefixed();
    for (let leftPrecedence = Infinity; ;) {
      const { kind, text: name, offset } = this.next;
      const precedence = kind === 'symbol' ? PRECEDENCE.get(name) : undefined;
      const needsProposition = least <= NEGATION_PRECEDENCE && name === '→' && kind === 'symbol';
      if (needsProposition && typeOf(left.expression) === 'Term') {
        const advice = 'write ~> or ⟶ for a step';
        throw errorAt(this.text, offset, 'this arrow means "implies"', advice, 'type');
      }
      if (precedence === undefined || precedence < least) return left;
      const [leastLeft, leastRight] = operandPrecedences(name);
      if (leftPrecedence < leastLeft) {
        throw errorAt(this.text, offset, `${name} does not chain`, 'join the parts with /\\');
      }
      this.position++;
      const operator =
        name === '=' || name === '≠' ? equality(name, this.comparable(left)) : SYMBOLS.get(name)!;
      left = this.apply(operator, [left, this.expression(leastRight)], left.at);
      leftPrecedence = precedence;
    }
  }

  private comparable({ expression, at }: Placed): Type {
    const type = typeOf(expression);
    if (type !== 'Prop') return type;
    throw errorAt(
      this.text,
      at.offset,
      'propositions cannot be compared with =',
      'write <->',
      'type',
    );
  }

  private prefixed(): Placed {
    const at = this.next;
    if (this.take('¬')) {
      return this.apply(SYMBOLS.get('¬')!, [this.expression(NEGATION_PRECEDENCE)], at);
    }
    if (this.take('∀')) return this.quantified('forall', at);
    return this.take('∃') ? this.quantified('exists', at) : this.operand(true);
  }

  private quantified(kind: 'forall' | 'exists', at: Token): Placed {
    const outer = this.scope;
    const expression = quantify(kind, this.binders(), this.typed(this.expression(0), 'Prop'));
    this.scope = outer;
    return { expression, at };
  }

  private operand(mayApply: boolean): Placed {
    const at = this.next;
    if (this.take('(')) {
      const inner = this.expression(0);
      this.require(')');
      return inner;
    }
    if (at.kind === 'symbol' || at.kind === 'end') throw this.expected('a term, label or number');
    this.position++;
    if (at.kind === 'label') {
      return { expression: { kind: 'literal', type: 'Label', value: at.text }, at };
    }
    if (at.kind === 'number') {
      return { expression: { kind: 'literal', type: 'Nat', value: BigInt(at.text) }, at };
    }
    const variable = this.scope.findLast(({ name }) => name === at.text);
    if (variable) return { expression: use(variable), at };
    const operator = this.functionNamed(at);
    if (operator.parameters.length > 0 && !mayApply) {
      throw errorAt(this.text, at.offset, `${at.text} needs its arguments`, `write (${at.text} …)`);
    }
    return this.apply(operator, this.arguments(operator.parameters.length), at);
  }

  private functionNamed({ text, offset }: Token): Operator {
    const name = withoutPrefix(text);
    const { functions } = this.language;
    const operator = functions.get(name);
    if (!operator) {
      const close =
        name.length > 2 ? didYouMean(name, [...functions.keys(), 'forall', 'exists']) : undefined;
      const advice = Object.hasOwn(INSTEAD, name) ? INSTEAD[name] : close;
      throw errorAt(
        this.text,
        offset,
        `unknown name ${text}`,
        advice ?? `declare it: forall ${text}, …`,
      );
    }
    const isWrapper = name === 'node' || name === 'cap' || name === 'enter' || name === 'named';
    if (!isWrapper || !this.take('^')) return operator;
    if (this.next.kind !== 'number') throw this.expected('a count');
    return power(name, BigInt(this.tokens[this.position++]!.text));
  }

  /** Side by side, as in Lean, or in call style. */
  private arguments(count: number): Placed[] {
    const args: Placed[] = [];
    if (count > 0 && this.take('(')) {
      do args.push(this.expression(0));
      while (args.length < count && this.take(','));
      this.require(')');
    }
    while (args.length < count) args.push(this.operand(false));
    return args;
  }
}

export function parseIn(language: Language, text: string): Claim {
  return new ClaimParser(text, language).claim();
}

/**
 * Reads and type-checks a claim. Nothing in it is ever run as JavaScript.
 * @throws InputError with the place of the fault.
 */
export function parseClaim(text: string): Claim {
  return parseIn(CLAIM_LANGUAGE, text);
}
