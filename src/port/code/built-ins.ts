/** The built-ins that translated code can use, by paths such as `Array.prototype.map`. */

const GLOBALS = [
  ...['Math', 'Number', 'BigInt', 'Array', 'Object'],
  ...['Error', 'RangeError', 'TypeError', 'SyntaxError'],
];

/** No name leads to it, and every loop and spread goes through it. */
const ITERATOR = 'Array.prototype[Symbol.iterator]()';

/** What a missing property, a missing item, a loop or a new array goes through. */
const IN_ALL_CODE =
  /^(?:|Object|Array|(?:Object|Array)\.prototype|Object\.prototype\b.*|Array\[.*|Array\.prototype(?:\[.*|\.(?:\d+|constructor|length|__proto__)))$/;

const { getOwnPropertyDescriptor, getPrototypeOf, ownKeys } = Reflect;
const { hasOwn, is } = Object;

/** The objects that hold them. */
export function builtInHolders(): Map<string, object> {
  const iterator = getPrototypeOf([][Symbol.iterator]())!;
  return new Map([
    ...GLOBALS.map((name) => [name, Reflect.get(globalThis, name) as object] as const),
    ['Array.prototype', Array.prototype],
    ['Object.prototype', Object.prototype],
    [ITERATOR, iterator],
    [`${ITERATOR}.__proto__`, getPrototypeOf(iterator)!],
  ]);
}

/** Whether a change at this path, or to anything under it, matters to code that calls these. */
export function affects(changed: string, used: Iterable<string>): boolean {
  return (
    IN_ALL_CODE.test(changed) || [...used].some((path) => `${path}.`.startsWith(`${changed}.`))
  );
}

const descriptorsOf: (holder: object) => Record<string | symbol, PropertyDescriptor> =
  Object.getOwnPropertyDescriptors;

/** Notes the built-ins as they are, and gives a way to list those that have changed since. */
export function watchBuiltIns(): () => string[] {
  const watched = [['', globalThis] as const, ...builtInHolders()].map(([path, holder]) => ({
    path,
    holder,
    parent: getPrototypeOf(holder),
    before: descriptorsOf(holder),
  }));
  // By indices and `+=`, since the port may have replaced any method.
  return () => {
    let changed = '';
    for (let index = 0; index < watched.length; index++) {
      const { path, holder, parent, before } = watched[index]!;
      if (getPrototypeOf(holder) !== parent) changed += `${path}.__proto__\n`;
      const lists = path ? [ownKeys(before), ownKeys(holder)] : [GLOBALS];
      for (let list = 0; list < lists.length; list++) {
        for (let place = 0; place < lists[list]!.length; place++) {
          const key = lists[list]![place]!;
          const was = hasOwn(before, key) ? before[key] : undefined;
          const now = getOwnPropertyDescriptor(holder, key);
          if (was && now && is(was.value, now.value) && was.get === now.get) continue;
          const step = typeof key === 'symbol' ? `[${key.description}]` : `${path && '.'}${key}`;
          changed += `${path}${step}\n`;
        }
      }
    }
    return changed === '' ? [] : changed.trimEnd().split('\n');
  };
}
