/** Each expression of the tree, as the operation of `programs/Js` that gives it its meaning. */
import { byKey, primitive, stringLiteral } from '../lean-source.js';
import { type Operator, OPERATORS, SIGN_LOSING } from '../tree/operators.js';
import {
  type Callee,
  type Expression,
  type Item,
  type Property,
  takesIndex,
} from '../tree/tree.js';
import { nodesIn } from '../tree/walk.js';
import {
  action,
  applied,
  array,
  type Head,
  listOf,
  operand,
  type Page,
  suspended,
  type Term,
  value,
} from './code.js';
import { patternText } from './pattern.js';

type Of<Kind> = Expression & { readonly kind: Kind };

/** Any other operator is the operation of its own name. */
const SPECIAL: Partial<Record<Operator, (only: string) => Term>> = {
  not: (a) => value(`(Js.not ${a})`),
  typeOf: (a) => value(`(.string (Js.typeName ${a}))`),
  isNullish: (a) => value(`(.boolean (Js.nullish ${a}))`),
  isArray: (a) => value(`(.boolean (Js.isArray ${a}))`),
  items: (a) => array(`(← Js.items ${a})`),
  elements: (a) => array(`(← Js.elements ${a})`),
  increment: (a) => action('Js.increase 1', a),
  decrement: (a) => action('Js.increase (-1)', a),
};

/** Whether it always gives a value, so that it does not matter when it is evaluated. */
function isInert(root: Expression): boolean {
  return nodesIn([root]).every((node) => {
    if (node.kind === 'operation') return OPERATORS[node.name].isTotal ?? node.name === 'freeze';
    if (node.kind === 'array') return node.items.every(({ isSpread }) => !isSpread);
    if (node.kind === 'object') return node.properties.every(hasFixedKey);
    return node.kind === 'primitive' || node.kind === 'variable';
  });
}

function hasFixedKey(property: Property): property is Property & { key: string } {
  return typeof property.key === 'string';
}

/** Sorting here spares the proof comparing strings, but must not change which effect comes first. */
function sortedIfSafe(properties: readonly Property[]): Property[] | undefined {
  const fixed = properties.filter(hasFixedKey);
  if (new Set(fixed.map(({ key }) => key)).size < properties.length) return undefined;
  const sorted = fixed.toSorted(byKey);
  const effects = fixed.filter((one) => !isInert(one.value));
  const keepsOrder = effects.toSorted(byKey).every((one, place) => one === effects[place]);
  return keepsOrder ? sorted : undefined;
}

export class Expressions {
  /** `headOf` may emit a function's definition before the statement that holds it. */
  constructor(
    private readonly page: Page,
    private readonly headOf: (callee: Callee) => Head,
  ) {}

  operand(node: Expression): string {
    return operand(this.term(node));
  }

  /** A Lean `String`. */
  private text(part: string | Expression): string {
    return typeof part === 'string' ? stringLiteral(part) : `(← Js.text ${this.operand(part)})`;
  }

  /** A Lean list. */
  private list(items: readonly Item[]): string {
    const parts: (string | string[])[] = [];
    for (const { value: item, isSpread } of items) {
      const last = parts.at(-1);
      if (isSpread) parts.push(listOf(this.term(item)));
      else if (Array.isArray(last)) last.push(this.operand(item));
      else parts.push([this.operand(item)]);
    }
    const lists = parts.map((part) => (Array.isArray(part) ? `[${part.join(', ')}]` : part));
    return lists.length > 1 ? `(${lists.join(' ++ ')})` : (lists[0] ?? '[]');
  }

  private lazy(node: Expression): string {
    return `(${suspended(this.term(node))})`;
  }

  /** A Lean list of pairs. */
  private properties(all: readonly Property[]): string {
    const hasSpread = all.some(({ key }) => key === undefined);
    const parts = all.map(({ key, value: own }) => {
      if (key === undefined) return `(← Js.propertiesOf ${this.operand(own)})`;
      const pair = `(${this.text(key)}, ${this.operand(own)})`;
      return hasSpread ? `[${pair}]` : pair;
    });
    return hasSpread ? `(${parts.join(' ++ ')})` : `[${parts.join(', ')}]`;
  }

  private object({ properties }: Of<'object'>): Term {
    const sorted = sortedIfSafe(properties);
    if (sorted) return value(`(.object ${this.properties(sorted)})`);
    // What is spread is sorted already.
    const start = properties[0]!.key === undefined ? 1 : 0;
    const lists = [properties.slice(0, start), properties.slice(start)];
    return value(`(Js.record ${lists.map((some) => this.properties(some)).join(' ')})`);
  }

  /** A Lean function of just these arguments, which `spreadOut` makes into the callee's. */
  adapted(
    callee: Callee,
    wanted: readonly string[],
    spreadOut?: (names: string[]) => string[],
  ): string {
    const head = this.headOf(callee);
    if (head.arity === wanted.length && !spreadOut) return head.text;
    const names = wanted.map((one) => this.page.fresh(one));
    return `(fun ${names.join(' ')} => ${suspended(applied(head, spreadOut?.(names) ?? names))})`;
  }

  /** A callback that takes the index too goes through the entries. */
  private traversal(node: Of<'traversal'>): Term {
    const { name, initial } = node;
    const [items, isIndexed] = [listOf(this.term(node.owner)), takesIndex(node)];
    const withIndex = (names: string[]): string[] => [
      ...names.slice(0, -1),
      ...[1, 0].map((place) => `(← Js.index ${names.at(-1)} (.number ${place}))`),
    ];
    const callback = this.adapted(
      node.callback,
      [...(name === 'reduce' ? ['sofar'] : []), isIndexed ? 'entry' : 'item'],
      isIndexed ? withIndex : undefined,
    );
    const all = isIndexed ? `(Js.entries ${items})` : items;
    const words = [node.isFromTheEnd ? `(Js.backwards ${all})` : all, callback];
    if (initial) return action('Js.reduce', ...words, this.operand(initial));
    if (name === 'reduce') return action('Js.reduceFromFirst', ...words);
    const found = action(name === 'some' ? 'Js.any' : `Js.${name}`, ...words);
    const item = '(Js.index · (.number 1))';
    if (isIndexed && name === 'filter') return action('Js.map', listOf(found), item);
    return isIndexed && name === 'find' ? action('Js.optional', operand(found), item) : found;
  }

  private operation({ name, operands }: Of<'operation'>): Term {
    // Nothing can write to what it does not own, so freezing changes nothing here.
    if (name === 'freeze') return this.term(operands[0]!);
    const words = operands.map((one) => this.operand(one));
    const signed = this.page.style.isSigned && SIGN_LOSING[name];
    return SPECIAL[name]?.(words[0]!) ?? action(`Js.${signed || name}`, ...words);
  }

  term(node: Expression): Term {
    switch (node.kind) {
      case 'primitive':
        return value(primitive(node.value));
      case 'variable':
        return value(this.page.use(node.variable));
      case 'pattern':
        return value(`(Js.Search.mk ${patternText(node.pattern)} ${node.isGlobal})`);
      case 'constant':
        return action(this.page.style.nameOf(node.definition));
      case 'operation':
        return this.operation(node);
      case 'lazy':
        return action(`Js.${node.name}`, this.operand(node.left), this.lazy(node.right));
      case 'choose':
        return action(
          'Js.choose',
          this.operand(node.test),
          this.lazy(node.yes),
          this.lazy(node.no),
        );
      case 'optional': {
        const [owner, name] = [this.operand(node.owner), this.page.declare(node.variable)];
        return action('Js.optional', owner, `(fun ${name} => ${suspended(this.term(node.rest))})`);
      }
      case 'get':
        return action('Js.get', this.operand(node.owner), stringLiteral(node.key));
      case 'without': {
        const keys = node.keys.map(stringLiteral).join(', ');
        return value(`(Js.without [${keys}] (← Js.propertiesOf ${this.operand(node.owner)}))`);
      }
      case 'instance':
        return value(`(.made ${stringLiteral(node.className)} [])`);
      case 'madeBy':
        return action('Js.madeBy', stringLiteral(node.className), this.operand(node.owner));
      case 'array':
        return array(this.list(node.items));
      case 'object':
        return this.object(node);
      case 'call':
        return applied(
          this.headOf(node.callee),
          node.operands.map((one) => this.operand(one)),
        );
      case 'traversal':
        return this.traversal(node);
    }
  }
}
