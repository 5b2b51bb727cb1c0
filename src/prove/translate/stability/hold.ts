/** How a value may hold something that has to stay as it is. */
import { ts, type TS } from '../../../typescript/compiler.js';

/**
 * `.key` is an object that holds it under that key, and `object` one that does under any. `module`
 * stands for a namespace or an enum too, and unlike the others must not be written to itself.
 */
type Step = 'array' | 'module' | 'object' | `.${string}`;

/** A list stands for any number of its steps, in any order, as in a tree. */
type Layer = Step | readonly Step[];

export interface Hold {
  /** What has been put around it, the outermost first. */
  readonly around: readonly Layer[];
  /** The arrays and objects of a constant that it may be, as they are in the loaded port. */
  readonly objects: readonly object[];
}

const NOTHING: Hold = { around: [], objects: [] };

export const isObject = (data: unknown): data is object =>
  typeof data === 'object' && data !== null;

/** Deeper layers are merged, so that following a recursion ends. */
const MAX_LAYERS = 2;

export function isEmpty({ around, objects }: Hold): boolean {
  return objects.length === 0 && !around.flat().includes('module');
}

export function within(step: Step, { around, objects }: Hold): Hold {
  const isDeep = around.length >= MAX_LAYERS;
  return { around: [step, ...(isDeep ? [[...new Set(around.flat())].sort()] : around)], objects };
}

/** All that it may be, each with a known outermost layer. */
export function alternatives(hold: Hold): Hold[] {
  const [top, ...rest] = hold.around;
  if (typeof top !== 'object') return [hold];
  const wrapped = top.map((step) => ({ ...hold, around: [step, ...hold.around] }));
  return [...wrapped, ...alternatives({ ...hold, around: rest })];
}

/** What its property of this name may be, or else any of its properties or items. */
export function inside(hold: Hold, key?: string): Hold {
  const { around, objects } = hold;
  const [top, ...rest] = around;
  if (typeof top === 'object') return hold;
  if (top) {
    const isThere = key === undefined || ['object', 'module', `.${key}`].includes(top);
    return isThere ? { around: rest, objects } : NOTHING;
  }
  const parts = objects.flatMap((one): unknown[] =>
    key === undefined ? Object.values(one) : [Object.getOwnPropertyDescriptor(one, key)?.value],
  );
  return { around, objects: parts.filter(isObject) };
}

/** A new object with its properties. */
export function spreadOut(hold: Hold): Hold {
  const [top] = hold.around;
  return typeof top === 'string' && top.startsWith('.') ? hold : within('object', inside(hold));
}

/** A new array of its items. */
export const copied = (hold: Hold): Hold => within('array', inside(hold));

/** A new array of its items, and of the items of those that are arrays. */
function flattened({ around, objects }: Hold): Hold {
  const inner = objects.flatMap((one) => Object.values(one) as unknown[]).filter(isObject);
  if (around.length > 1 || (around[0] ?? 'array') !== 'array') {
    return {
      around: ['array', [...new Set(around.flat())].sort()],
      objects: [...objects, ...inner],
    };
  }
  const items: unknown[] = around.length === 0 ? inner : [...objects];
  return { around: ['array'], objects: items.flat().filter(isObject) };
}

/** Whether its methods, and turning it into a primitive, are JavaScript's own at the outermost layer. */
export function isBuiltIn({ around }: Hold): boolean {
  return (around[0] ?? 'array') === 'array';
}

/** Whether that is so of all its layers. */
export function isData({ around }: Hold): boolean {
  return around.flat().every((step) => step === 'array');
}

export function isRegex({ around, objects }: Hold): boolean {
  return around.length === 0 && objects.every((one) => one instanceof RegExp);
}

/** Whether no code of the literal's own can run when one of its properties is read. */
export function hasOnlyValues({ properties }: TS.ObjectLiteralExpression): boolean {
  return properties.every((one) => !ts.isAccessor(one) && one.name?.getText() !== '__proto__');
}

export interface Behaviour {
  readonly gives?: (hold: Hold) => Hold;
  /** For each parameter of its callback, whether that gets an item or the whole array. */
  readonly passes?: readonly ('item' | 'whole' | undefined)[];
  /** Its own result holds what its callback returns. */
  readonly keepsResults?: true;
  /** It writes to the array, which does no harm to one that was put around the constant. */
  readonly writes?: true;
}

const EACH = ['item', undefined, 'whole'] as const;
const FOLDING: Behaviour = { passes: ['item', ...EACH], gives: inside, keepsResults: true };
const itself = (hold: Hold): Hold => hold;

/** What the built-in methods do with their owner. A constant set or map holds only primitives. */
export const METHODS: ReadonlyMap<string, Behaviour> = new Map(
  (
    [
      ['includes indexOf lastIndexOf keys hasOwnProperty join has get test', {}],
      ['at', { gives: inside }],
      ['slice concat toReversed with values', { gives: copied }],
      ['flat', { gives: flattened }],
      ['entries', { gives: (hold) => within('array', copied(hold)) }],
      ['some every forEach findIndex findLastIndex', { passes: EACH }],
      ['find findLast', { passes: EACH, gives: inside }],
      ['filter', { passes: EACH, gives: copied }],
      ['map flatMap', { passes: EACH, keepsResults: true }],
      ['reduce reduceRight', FOLDING],
      ['toSorted', { passes: ['item', 'item'], gives: copied }],
      ['sort', { passes: ['item', 'item'], gives: itself, writes: true }],
      ['splice', { gives: copied, writes: true }],
      ['reverse fill', { gives: itself, writes: true }],
      ['pop shift', { gives: inside, writes: true }],
      ['push unshift', { writes: true }],
    ] satisfies [string, Behaviour][]
  ).flatMap(([names, behaviour]) => names.split(' ').map((name) => [name, behaviour] as const)),
);

/** What a built-in's result holds of an argument that it only reads. `undefined` if it may do more. */
export function resultOf(path: string, place: number, count: number, hold: Hold): Hold | undefined {
  const [items, isAlone] = [inside(hold), count === 1];
  switch (path) {
    case 'Object.freeze':
      return hold;
    case 'Object.values':
      return copied(hold);
    case 'Object.entries':
      return within('array', copied(hold));
    case 'Array.from':
      return place === 0 && (isAlone || isEmpty(items)) && isBuiltIn(hold)
        ? copied(hold)
        : undefined;
    case 'Object.assign':
      return place > 0 && isEmpty(items) ? NOTHING : undefined;
    case 'Set':
      return isEmpty(items) ? NOTHING : undefined;
    case 'Map':
    case 'Object.fromEntries':
      return isData(hold) && isEmpty(inside(items)) ? NOTHING : undefined;
    case 'JSON.stringify':
      return isAlone && isData(hold) ? NOTHING : undefined;
    default: {
      const looks =
        /^(?:Object\.(?:keys|hasOwn|isFrozen)|Array\.isArray|Number\.is\w+|Boolean|console\.\w+)$/.test(
          path,
        );
      const converts =
        /^(?:Math\.\w+|String|Number|structuredClone|\w*Error)$/.test(path) && isData(hold);
      return looks || (converts && (place === 0 || path.startsWith('Math'))) ? NOTHING : undefined;
    }
  }
}
