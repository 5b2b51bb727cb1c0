/** A write to an array, an object, a set or a map, as a change to the variable that holds it. */
import type { TS } from '../../../../typescript/compiler.js';
import { mayThrow } from '../../../tree/effects.js';
import type { Action, Expression, Step, Variable } from '../../../tree/tree.js';
import { changesIn } from '../../../tree/walk.js';
import { quoted, refuse } from '../../source/refusal.js';
import { type Context, moved, operation, primitive, valueOf } from '../context.js';

interface Route {
  readonly root: Expression;
  readonly path: readonly Step[];
}

function routeTo(node: TS.Node, value: Expression): Route {
  const further = (owner: Expression, step: Step): Route => {
    const { root, path } = routeTo(node, owner);
    return { root, path: [...path, step] };
  };
  if (value.kind === 'get') {
    return further(value.owner, { by: 'index', key: primitive(node, value.key) });
  }
  if (value.kind !== 'operation') return { root: value, path: [] };
  const [{ name: by }, [owner, key]] = [value, value.operands];
  if (by === 'present') return routeTo(node, owner!);
  const isStep = by === 'index' || by === 'entry' || by === 'field';
  return isStep ? further(owner!, { by, key: key! }) : { root: value, path: [] };
}

/** What is written to. Its keys have been evaluated, so it can be read as often as is needed. */
export class Target {
  private readonly variable: Variable;
  private readonly path: Step[] = [];
  /** No name of the user's holds it. */
  private readonly isTemporary: boolean;

  /** `later` is all that is evaluated between the owner and the write. */
  constructor(
    private readonly context: Context,
    private readonly node: TS.Expression,
    owner: Expression,
    private readonly later: readonly Expression[],
  ) {
    const { root, path } = routeTo(node, context.run(owner));
    if (root.kind === 'constant') {
      refuse(node, `a write to ${quoted(node)}, which is outside the function`);
    }
    this.isTemporary = root.kind !== 'variable' || !!root.isLastUse;
    if (root.kind === 'variable' && !this.isTemporary) this.variable = root.variable;
    else {
      this.variable = { name: 'made', standsFor: quoted(node).slice(1, -1) };
      context.emit(node, { kind: 'declare', variable: this.variable, value: root });
    }
    const effects = later.flatMap(({ before = [] }) => before);
    if (changesIn(effects, path.length > 0 ? undefined : ['assign']).has(this.variable)) {
      refuse(
        node,
        `a write to ${quoted(node)}, which its own operands change`,
        'split the statement',
      );
    }
    for (const { by, key } of path) {
      if (mayThrow(key)) this.requirePresent();
      this.path.push({ by, key: this.fixed(key) });
    }
    if (later.some(mayThrow)) this.requirePresent();
  }

  private requirePresent(): void {
    this.context.drop(this.node, operation(this.node, 'present', this.value));
  }

  /** One of `later`, in a form that can be read twice. */
  fixed(part: Expression): Expression {
    const isSteady =
      part.kind === 'variable' && !part.isLastUse && !this.later.some((one) => one.before);
    return isSteady ? part : this.context.fixed(this.node, part);
  }

  get value(): Expression {
    const { node, variable, path } = this;
    return path.reduce(
      (owner, { by, key }) => operation(node, by, owner, key),
      valueOf(node, variable),
    );
  }

  /** As {@link value}, for the result of the whole expression. */
  get result(): Expression {
    return this.isTemporary && this.path.length === 0
      ? moved(this.node, this.variable)
      : this.value;
  }

  write(change: (Action & { kind: 'write' })['change'], ...operands: Expression[]): void {
    const { variable, path } = this;
    this.context.emit(this.node, { kind: 'write', variable, path, change, operands });
  }
}
