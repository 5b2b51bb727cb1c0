/** Shapes as Lean: functions that write the model's values as the port has them. */
import { writesAlike } from '../../shapes/alike.js';
import {
  isOmissible,
  type Layout,
  type LeafShape,
  type ListShape,
  type ObjectTemplate,
  type Shape,
  shapesWithin,
  type Template,
  thrownIn,
  type VariantShape,
} from '../../shapes/shape.js';
import { leanTypeText, privateName, withoutNamespaces } from '../../values/lean-text.js';
import type { Constructor, IntegerType, ListType, Type, Variant } from '../../values/type.js';
import {
  byKey,
  identifier,
  indented,
  Names,
  primitive,
  seeing,
  stringLiteral,
} from '../lean-source.js';
import { type Piece, piecesOf, together } from '../pieces.js';
import { RESERVED } from '../print/code.js';

/** A shape that has no counterpart in `Js.Value`. Its message is a noun phrase. */
export class Unwritable extends Error {}

/** Lean's own text for a type, or `_` where the description could stand for several. */
export function typeText(type: Type): string {
  // Lean marks the private names of another module, which `#in_module` lets us write.
  if (type.kind === 'variant') return type.name.replace(/✝\p{No}*/gu, '');
  if (type.kind === 'list') {
    if (type.form === 'bytes') return 'ByteArray';
    const item = typeText(type.item).replace(/^.* .*$/s, '($&)');
    return type.form === 'vector'
      ? `Vector ${item} _`
      : `${type.form === 'array' ? 'Array' : 'List'} ${item}`;
  }
  return /^(?:Nat|Int|String|Char|Float)$/.test(leanTypeText(type)) ? leanTypeText(type) : '_';
}

/** As an `Int` if it has a sign, and otherwise as a `Nat`. */
export function integerOf(type: IntegerType, term: string): string {
  return typeText(type) === '_' ? `${term}.${type.min === '0' ? 'toNat' : 'toInt'}` : term;
}

function leaf({ type, form }: LeafShape, term: string): string {
  if (type.kind === 'string') return `(.string ${term})`;
  if (type.kind === 'char') return `(.string (String.singleton ${term}))`;
  if (type.kind === 'float' && type.bits === 64 && form === 'number') return `(.float ${term})`;
  if (type.kind !== 'integer') throw new Unwritable(`a \`${leanTypeText(type)}\``);
  const whole = integerOf(type, term);
  return `(.${form} ${type.min === '0' ? `(Nat.cast ${whole})` : whole})`;
}

/** A Lean list of properties, sorted by key. */
export function propertiesText(
  { entries }: ObjectTemplate,
  fields: readonly Shape[],
  valueOf: (entry: ObjectTemplate['entries'][number]) => string,
): string {
  const lists = entries.toSorted(byKey).map((entry) => {
    const [key, value] = [stringLiteral(entry.key), valueOf(entry)];
    return isOmissible(entry, fields)
      ? { text: `Js.unlessUndefined ${key} ${value}` }
      : { pair: `(${key}, ${value})` };
  });
  if (lists.every(({ pair }) => pair)) return `[${lists.map(({ pair }) => pair).join(', ')}]`;
  return `(${lists.map(({ pair, text }) => text ?? `[${pair}]`).join(' ++ ')})`;
}

/** `values` has a Lean term for each field. */
export function templateText(
  template: Template,
  fields: readonly Shape[],
  values: readonly string[],
): string {
  const inner = (part: Template): string => templateText(part, fields, values);
  switch (template.kind) {
    case 'field':
      return values[template.index]!;
    case 'literal':
      return primitive(template.value);
    case 'array':
      return `(.array [${template.items.map(inner).join(', ')}])`;
    case 'object': {
      const properties = propertiesText(template, fields, (entry) => inner(entry.template));
      const withheld = template.withheld?.map(stringLiteral).join(', ');
      return withheld ? `(.partly ${properties} [${withheld}])` : `(.object ${properties})`;
    }
    case 'throw':
      throw new Unwritable('a throw inside a value');
  }
}

export function patternOf(type: Variant, ctor: Constructor, variables: readonly string[]): string {
  const [{ form }, { name, lean, written }, head] = [type, ctor, privateName(type, ctor)];
  let next = 0;
  const parts = written.map((field) => ({ ...field, text: field.type ? variables[next++]! : '_' }));
  const texts = parts.map(({ text }) => text);
  if (form === 'unit' || form === 'tuple') return `(${texts.join(', ')})`;
  if (form === 'subtype') return `⟨${texts.join(', ')}⟩`;
  if (form === 'structure' && !head) {
    return `{ ${parts.map((part) => `${part.lean} := ${part.text}`).join(', ')} }`;
  }
  const words = parts.flatMap((part) =>
    !part.implicit ? part.text : part.type ? `(${part.lean} := ${part.text})` : [],
  );
  return [form === 'boolean' ? name : (head ?? `.${lean}`), ...words].join(' ');
}

/** Names for the model's parameters or fields, which hide nothing that a statement uses. */
export function variablesFor(wanted: readonly string[], hidden: readonly string[]): string[] {
  const names = new Names([
    ...RESERVED,
    ...hidden,
    'bound',
    'item',
    'get',
    'List',
    'Nat',
    'String',
  ]);
  return wanted.map((name) => identifier(names.fresh(name.replace(/^(?=write|answer)/, 'x'))));
}

/** What a term of a statement is written with. */
export interface Needs {
  /** The writers that it calls. */
  readonly calls: string[];
  /** The `module` file whose private types it may name. */
  readonly module?: string;
}

function isBoolean({ type, layouts }: VariantShape): boolean {
  return (
    type.form === 'boolean' &&
    layouts.every(
      ({ template }, place) => template.kind === 'literal' && template.value === (place === 1),
    )
  );
}

const ITEMS: Partial<Record<ListType['form'], (term: string) => string>> = {
  list: (term) => term,
  array: (term) => `(Array.toList ${term})`,
  vector: (term) => `(Vector.toList ${term})`,
  bytes: (term) => `(Array.toList (ByteArray.data ${term}))`,
};

/** As a `List`. Lean's own sets and maps have one order and a caller's may have any, so they have none. */
export function itemsOf({ form }: ListType, term: string): string | undefined {
  return ITEMS[form]?.(term);
}

const COLLECTIONS: Partial<Record<ListShape['form'], string>> = {
  array: 'array',
  Set: 'set',
  Map: 'dictionary',
  record: 'table',
};

/** An object turns each key into a string, and a set or a map turns `-0` into `0`. */
function keepsKeys({ form, item }: ListShape): boolean {
  if (form === 'array') return true;
  const key = form !== 'Set' && item.kind === 'variant' ? item.layouts[0]!.fields[0]! : item;
  if (form !== 'record') return shapesWithin(key).every(({ type }) => type.kind !== 'float');
  if (key.kind !== 'variant') return key.kind === 'leaf' && key.form === 'string';
  return key.layouts.every(
    ({ template }) => template.kind === 'literal' && typeof template.value === 'string',
  );
}

interface Writer extends Needs {
  readonly name: string;
  readonly shape: VariantShape;
  lines: string[];
}

export class Writers {
  private readonly writers: Writer[] = [];

  constructor(private readonly names: Names) {}

  get pieces(): Map<string, Piece> {
    return piecesOf(this.writers, (group) => [
      ...seeing(group[0]!.module),
      ...together(group.map(({ lines }) => lines)),
    ]);
  }

  private clause(writer: Writer, ctor: Constructor, { template, fields }: Layout): string {
    const { shape } = writer;
    const isThrown = template.kind === 'throw';
    const variables = variablesFor(
      ctor.fields.map(({ key }) => key.replace(/^_/, 'part')),
      ['none', 'some', ...shape.type.constructors.map(({ name }) => name)],
    );
    const head = `| ${patternOf(shape.type, ctor, isThrown ? variables.map(() => '_') : variables)} =>`;
    if (isThrown) return `${head} Js.stop .threw`;
    const values = fields.map((field, place) => this.value(field, variables[place]!, writer));
    return `${head} ${thrownIn(shape) < 0 ? '' : 'pure '}${templateText(template, fields, values)}`;
  }

  private writerOf(shape: VariantShape, { calls, module }: Needs): string {
    const known = this.writers.find((one) => writesAlike(one.shape, shape));
    calls.push(known?.name ?? this.add(shape, module));
    return calls.at(-1)!;
  }

  private add(shape: VariantShape, module?: string): string {
    const throws = thrownIn(shape) >= 0;
    const words =
      withoutNamespaces(shape.type.name)
        .match(/[A-Za-z\d]+/g)
        ?.slice(0, 3) ?? [];
    const name = this.names.fresh(`${throws ? 'answer' : 'write'}${words.join('')}`);
    const writer: Writer = { name, shape, module, calls: [], lines: [] };
    const count = this.writers.push(writer);
    try {
      const clauses = shape.layouts.map((layout, place) =>
        this.clause(writer, shape.type.constructors[place]!, layout),
      );
      writer.lines = [
        `def ${name} : (${typeText(shape.type)}) → ${throws ? 'Js ' : ''}Js.Value`,
        ...indented(clauses),
      ];
      return name;
    } catch (error) {
      // Those that were begun after it may call it.
      this.writers.length = count - 1;
      throw error;
    }
  }

  private list(shape: ListShape, term: string, needs: Needs): string {
    const { type, form, item } = shape;
    const items = itemsOf(type, term);
    if (!items) throw new Unwritable(leanTypeText(type));
    if (form === 'string') return `(.string (String.ofList ${items}))`;
    if (!COLLECTIONS[form] || !keepsKeys(shape)) {
      throw new Unwritable(`a \`${leanTypeText(type)}\` as a \`${form}\``);
    }
    const write =
      item.kind === 'variant' && !isBoolean(item)
        ? this.writerOf(item, needs)
        : `(fun («item» : ${typeText(item.type)}) => (${this.value(item, '«item»', needs)} : Js.Value))`;
    return `(.${COLLECTIONS[form]} (List.map ${write} ${items}))`;
  }

  /** A `Js.Value` for a Lean term that needs no parentheses. @throws Unwritable */
  value(shape: Shape, term: string, needs: Needs): string {
    if (shape.kind === 'leaf') return leaf(shape, term);
    if (shape.kind === 'converted') throw new Unwritable(`the conversion of \`${shape.name}\``);
    if (shape.kind === 'list') return this.list(shape, term, needs);
    return isBoolean(shape) ? `(.boolean ${term})` : `(${this.writerOf(shape, needs)} ${term})`;
  }

  /** A `Js Js.Value`, since a result may stand for a throw. */
  answer(shape: Shape, term: string, needs: Needs): string {
    const value = this.value(shape, term, needs);
    return thrownIn(shape) < 0 ? `(pure ${value})` : value;
  }
}
