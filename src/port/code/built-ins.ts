/** The built-ins that translated code can use, by paths such as `Array.prototype.map`. */

/** Those that have members which translated code can use. */
const HOLDERS = [
  ...['Math', 'Number', 'BigInt', 'Array', 'Object', 'String', 'RegExp', 'Set', 'Map'],
  ...['Error', 'RangeError', 'TypeError', 'SyntaxError'],
];
const GLOBALS = [...HOLDERS, 'Boolean', 'parseInt', 'isNaN', 'isFinite'];

/** What a missing property, a missing item, a loop, or a new array, set or map goes through. */
const IN_ALL_CODE = new RegExp(
  `^(?:${[
    '',
    '(?:Object|Array|String|Set|Map)(?:\\.prototype)?',
    'Object\\.prototype\\b.*',
    'Array\\[.*',
    '(?:Array|String|Set|Map)\\.prototype(?:\\[.*|\\.(?:\\d+|constructor|length|size|__proto__))',
    'Set\\.prototype\\.add|Map\\.prototype\\.set',
  ].join('|')})$`,
);

const { getOwnPropertyDescriptor, getPrototypeOf, ownKeys } = Reflect;
const { hasOwn, is } = Object;

/** The objects that hold them. */
export function builtInHolders(): Map<string, object> {
  const named = (name: string): { prototype: object } => Reflect.get(globalThis, name) as never;
  const owners = [
    'Array',
    'Object',
    'String',
    'Number',
    'BigInt',
    'Boolean',
    'RegExp',
    'Set',
    'Map',
  ];
  // No name leads to these, and every loop and spread goes through one.
  const iterators = Object.entries({ Array: [], String: '', Set: new Set(), Map: new Map() }).map(
    ([name, empty]) =>
      [`${name}.prototype[Symbol.iterator]()`, getPrototypeOf(empty[Symbol.iterator]())!] as const,
  );
  const [path, iterator] = iterators[0]!;
  return new Map([
    ...HOLDERS.map((name) => [name, named(name) as object] as const),
    ...owners.map((name) => [`${name}.prototype`, named(name).prototype] as const),
    ...iterators,
    [`${path}.__proto__`, getPrototypeOf(iterator)!],
  ]);
}

/**
 * Whether a change at this path, or to anything under it, matters to code that calls these.
 * A prototype among them stands for all its members.
 */
export function affects(changed: string, used: Iterable<string>): boolean {
  const isHit = (path: string): boolean =>
    `${path}.`.startsWith(`${changed}.`) ||
    (path.endsWith('.prototype') && changed.startsWith(path));
  return IN_ALL_CODE.test(changed) || [...used].some(isHit);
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
