/** A definition of the tree as one of Lean. Its `do` has `let mut`, `for`, `break` and `return` too. */
import { comment, indented, integerLiteral, stringLiteral } from '../lean-source.js';
import { landmarksOf } from '../tree/facts.js';
import { WRITTEN_BY } from '../tree/operators.js';
import type {
  Block,
  Callee,
  Code,
  Definition,
  Origin,
  Statement,
  Turns,
  Variable,
} from '../tree/tree.js';
import { changesIn } from '../tree/walk.js';
import {
  type Head,
  listOf,
  operand,
  Page,
  type Style,
  suspended,
  type Term,
  value,
} from './code.js';
import { Expressions } from './expressions.js';

function signature(parameters: readonly string[]): string {
  return `${parameters.length > 0 ? ` (${parameters.join(' ')} : Js.Value)` : ''} : Js Js.Value`;
}

class Printer {
  private readonly expressions: Expressions;
  private shown: Origin | undefined;

  constructor(
    private readonly page: Page,
    /** The line that says that a statement has been reached, for those that have one. */
    private readonly landmarks: ReadonlyMap<Statement, string>,
  ) {
    this.expressions = new Expressions(page, (callee) => this.headOf(callee));
  }

  private bind(variable: Variable, { text, isAction }: Term): void {
    const keyword = this.page.changed.has(variable) ? 'let mut' : 'let';
    const name = this.page.declare(variable);
    this.page.emit(`${keyword} ${name} ${isAction ? '←' : ': Js.Value :='} ${text}`);
  }

  /** Lean's parameters cannot be assigned, so one that is gets a copy. */
  private copyChanged(variables: readonly Variable[]): void {
    for (const one of variables.filter((variable) => this.page.changed.has(variable))) {
      this.bind(one, value(this.page.use(one)));
    }
  }

  /** `result` is there for a function that is one expression, and `lines` then come before it. */
  code({ parameters, body, isConcise }: Code): { names: string[]; lines: string[]; result?: Term } {
    const names = parameters.map((one) => this.page.declare(one));
    const last = body.at(-1)!;
    let result: Term | undefined;
    const lines = this.page.block(() => {
      this.copyChanged(parameters);
      if (!isConcise || last.kind !== 'return') return this.block(body);
      this.block(body.slice(0, -1));
      result = this.expressions.term(last.value);
    });
    return { names, lines, result };
  }

  private local(variable: Variable, { names, lines, result }: ReturnType<Printer['code']>): void {
    // With no parameter, Lean would run it at once.
    const unit = names.length === 0 ? ' (_ : Unit)' : '';
    const head = `let ${this.page.declare(variable)}${unit}${signature(names)} := do`;
    this.page.emit(head, ...indented(result ? [...lines, `return ${operand(result)}`] : lines));
  }

  /** A callback of more than an expression is defined before the statement that holds it. */
  private headOf(callee: Callee): Head {
    if (callee.kind === 'global') {
      return { text: this.page.style.nameOf(callee.definition), arity: callee.definition.arity };
    }
    if (callee.kind === 'local') {
      const [name, { arity }] = [this.page.use(callee.variable), callee];
      return { text: arity === 0 ? `(${name} ())` : name, arity };
    }
    const printed = this.code(callee.code);
    const { names, lines, result } = printed;
    if (result && lines.length === 0 && names.length > 0) {
      return { text: `(fun ${names.join(' ')} => ${suspended(result)})`, arity: names.length };
    }
    const variable = { name: 'callback' };
    this.local(variable, printed);
    return this.headOf({ kind: 'local', variable, arity: names.length });
  }

  private turns(turns: Turns): string {
    if (turns.kind === 'forever') return 'Js.forever';
    if (turns.kind === 'items') {
      return `(${listOf(this.expressions.term(turns.of), 'items')} : List Js.Value)`;
    }
    const ends = [turns.first, turns.limit].map((one) => this.expressions.operand(one));
    return `(← Js.counting ${ends.join(' ')} ${integerLiteral(turns.step)} ${turns.reachesLimit})`;
  }

  /** Lean wants a block to end in an action. */
  private nested(head: string, block: Block, received: readonly Variable[] = []): void {
    const lines = this.page.block(() => {
      this.copyChanged(received);
      this.block(block);
      const { kind = 'declare' } = block.at(-1) ?? {};
      if (['declare', 'function', 'check'].includes(kind)) this.page.emit('pure ()');
    });
    this.page.emit(head, ...indented(lines));
  }

  /** Takes out each part on the way, changes the last, and puts each back. */
  private write({ variable, path, change, operands }: Statement & { kind: 'write' }): void {
    const { page, expressions } = this;
    const owners = [page.use(variable)];
    const keys = path.map(({ by, key }) => {
      const [owner, own] = [owners.at(-1)!, expressions.operand(key)];
      owners.push(page.fresh('part'));
      page.emit(`let ${owners.at(-1)} ← Js.${by} ${owner} ${own}`);
      return own;
    });
    const comparator = (sortBy?: Callee): string =>
      sortBy ? expressions.adapted(sortBy, ['left', 'right']) : 'Js.byText';
    const changed =
      typeof change === 'object'
        ? `Js.sorted ${listOf(value(owners.at(-1)!))} ${comparator(change.sortBy)}`
        : [`Js.${change}`, owners.at(-1), ...operands.map((one) => expressions.operand(one))].join(
            ' ',
          );
    const whole = path.reduceRight(
      (inner, { by }, place) => `Js.${WRITTEN_BY[by]} ${owners[place]} ${keys[place]} (← ${inner})`,
      changed,
    );
    page.emit(`${owners[0]} ← ${whole}`);
  }

  private statement(node: Statement): void {
    const { page, expressions } = this;
    switch (node.kind) {
      case 'declare':
        return this.bind(node.variable, expressions.term(node.value));
      case 'function':
        return this.local(node.variable, this.code(node.code));
      case 'assign': {
        const { text, isAction } = expressions.term(node.value);
        return page.emit(`${page.use(node.variable)} ${isAction ? '←' : ':='} ${text}`);
      }
      case 'check':
        return page.emit(`let _ : Js.Value := ${expressions.operand(node.value)}`);
      case 'write':
        return this.write(node);
      case 'return':
        return page.emit(`return ${expressions.operand(node.value)}`);
      case 'throw':
        return page.emit(node.obstacle ? 'Js.stop (.outside .error)' : 'Js.stop .threw');
      case 'if':
        this.nested(`if Js.truthy ${expressions.operand(node.test)} then`, node.yes);
        // `else` on a line of its own, so that the next test is run only if this one fails.
        return node.no && this.nested('else', node.no);
      case 'for': {
        const turns = this.turns(node.turns);
        const head = `for ${page.declare(node.variable)} in ${turns} do`;
        return this.nested(head, node.body, [node.variable]);
      }
      case 'break':
      case 'continue':
        return page.emit(node.kind);
    }
  }

  private block(block: Block): void {
    for (const node of block) {
      const { line, text } = node.origin;
      if (this.page.style.hasComments && line !== this.shown?.line) {
        this.page.emit(comment(`${line}: ${text}`));
      }
      this.shown = node.origin;
      if (this.landmarks.has(node)) this.page.emit(this.landmarks.get(node)!);
      this.statement(node);
    }
  }
}

export function definitionLines(definition: Definition, style: Style): string[] {
  const [{ code, isConstant }, name] = [definition, style.nameOf(definition)];
  const landmarks = new Map(
    landmarksOf(definition).map((one, place) => [
      one,
      `Js.passing ${stringLiteral(name)} ${place}`,
    ]),
  );
  const printer = new Printer(new Page(style, changesIn(code.body)), landmarks);
  const { names, lines, result } = printer.code(code);
  if (result) lines.push(isConstant && result.isAction ? result.text : `return ${operand(result)}`);
  // Inside `Ts.f`, Lean would take a bare `g` for `Ts.g` unless that is protected.
  return [`protected def ${name}${signature(names)} := do`, ...indented(lines)];
}
