/** A definition of the tree as one of Lean. Its `do` has `let mut`, `for`, `break` and `return` too. */
import { comment, indented, integerLiteral } from '../lean-source.js';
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
import { type Head, itemsOf, operand, Page, suspended, type Term, value } from './code.js';
import { Expressions } from './expressions.js';

function signature(parameters: readonly string[]): string {
  return `${parameters.length > 0 ? ` (${parameters.join(' ')} : Js.Value)` : ''} : Js Js.Value`;
}

class Printer {
  private readonly expressions: Expressions;
  private shown: Origin | undefined;

  constructor(private readonly page: Page) {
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
      return { text: this.page.nameOf(callee.definition), arity: callee.definition.arity };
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
    if (turns.kind === 'items') return itemsOf(this.expressions.term(turns.of));
    const ends = [turns.first, turns.limit].map((one) => this.expressions.operand(one));
    return `(← Js.counting ${ends.join(' ')} ${integerLiteral(turns.step)} ${turns.reachesLimit})`;
  }

  /** Lean wants a block to end in an action. */
  private nested(head: string, block: Block, received: readonly Variable[] = []): void {
    const lines = this.page.block(() => {
      this.copyChanged(received);
      this.block(block);
      const { kind = 'declare' } = block.at(-1) ?? {};
      if (kind === 'declare' || kind === 'function') this.page.emit('pure ()');
    });
    this.page.emit(head, ...indented(lines));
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
      case 'push': {
        const [name, added] = [page.use(node.variable), expressions.list(node.items)];
        return page.emit(`${name} := .array (${itemsOf(value(name))} ++ ${added})`);
      }
      case 'return':
        return page.emit(`return ${expressions.operand(node.value)}`);
      case 'throw':
        for (const part of node.parts) page.emit(`let _ := ${expressions.text(part)}`);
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
      if (this.page.hasComments && line !== this.shown?.line) {
        this.page.emit(comment(`${line}: ${text}`));
      }
      this.shown = node.origin;
      this.statement(node);
    }
  }
}

/** Without comments, the lines stay the same when the function moves in its file. */
export function definitionLines(
  definition: Definition,
  nameOf: (definition: Definition) => string,
  hasComments: boolean,
): string[] {
  const { code, isConstant } = definition;
  const page = new Page(nameOf, changesIn(code.body), hasComments);
  const { names, lines, result } = new Printer(page).code(code);
  if (result) lines.push(isConstant && result.isAction ? result.text : `return ${operand(result)}`);
  // Inside `Ts.f`, Lean would take a bare `g` for `Ts.g` unless that is protected.
  return [`protected def ${nameOf(definition)}${signature(names)} := do`, ...indented(lines)];
}
