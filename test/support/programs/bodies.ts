// Random functions in the subset that `--prove` translates. Their types are kept only loosely, so that
// falsy values, missing items and wrong types all occur.
import fc from 'fast-check';
import { BIGINTS, LISTS, LOOPS, NUMBERS, OTHERS, REGEXES, TESTS, TEXTS, WRITES } from './forms.js';

export const PRELUDE = `
enum Mode { Off, On = 5, Named = 'named' }
const TABLE = { a: 1, b: 0, '': -7 };
class Refused extends RangeError {}
const LIMITS = [3, 0, -2] as const;
function pick({ first = 4, ...others }: { first?: number; second?: number }, [head, ...tail]: number[] = [9]) {
  return first + (others.second ?? 0) + (head ?? -1) * tail.length;
}
const VOWELS = new Set(['a', 'e']);
const RATES = new Map([[1, 0.5], [-3, 2]]);
const WORD = /[a-c]\\w*/i;
class Span {
  step = 2;
  constructor(readonly from: number, private to: number) { this.all = [from]; this.all.push(to); }
  get size() { return this.to - this.from; }
  moved(by = this.step) { return new Span(this.from + by, this.all[1]); }
  static upTo(to: number) { return new Span(0, to); }
}
const depth = (xs: number[]): number => (xs.length === 0 ? 0 : xs[0] - 2 * depth(xs.slice(1)));
`;

export const PARAMETERS = 'n, big, text, xs, item';

const small = fc.integer({ min: -6, max: 6 });
const fraction = fc.constantFrom(0.5, -0.5, 2.5, -1.25, 0.49999999999999994, 2 ** 31 + 0.5, NaN);
const text = fc.constantFrom(
  ...[
    '',
    'a',
    'b',
    'named',
    '"\\\n',
    '😀',
    ' Ab, aab\u00a0',
    'a😀b\uffff',
    '12',
    '-0',
    '007 ',
    '1.50',
    '0x1f',
  ],
);

export const ARGUMENTS = fc.tuple(
  fc.oneof(
    { weight: 6, arbitrary: small },
    { weight: 1, arbitrary: fc.maxSafeInteger() },
    { weight: 1, arbitrary: fraction },
  ),
  fc.oneof(fc.bigInt({ min: -6n, max: 6n }), fc.bigInt()),
  text,
  fc.array(small, { maxLength: 4 }),
  fc.oneof(
    fc.constantFrom(null, undefined),
    fc.record({ count: small, note: text }, { requiredKeys: ['count'] }),
  ),
);

/** Keywords of Lean and of Mathlib, and words that the translation has for things of its own. */
export const AWKWARD =
  `pure Js Ts Unit to seal from end fun open at then given owner sofar entry callback subject items
  object unused _ x_ _x $ é λ`.split(/\s+/);

export class Writer {
  /** `outer` are expressions that give a number, from what the module has set up. */
  constructor(
    readonly below: (count: number) => number,
    private readonly outer: string[] = [],
  ) {}

  one(...choices) {
    const choice = choices[this.below(choices.length)];
    return typeof choice === 'function' ? choice() : choice;
  }

  /** Two that differ. Either may shadow one in scope. */
  names() {
    const first = this.one(...AWKWARD);
    return [first, this.one(...AWKWARD.filter((name) => name !== first))];
  }

  callback(scope, depth, body) {
    const [x, i] = this.names();
    const names = this.one([x], [x], [x, i], []);
    const result = this[body]([...scope, ...names, ...names], depth);
    return `(${names}) => ${this.one(result, result, `{ return ${result}; }`)}`;
  }

  /** One of these forms, with its holes filled. */
  from(forms, scope, depth, block?) {
    const holes = {
      n: () => this.number(scope, depth - 1),
      big: () => this.bigint(scope, depth - 1),
      text: () => this.text(scope, depth - 1),
      test: () => this.test(scope, depth - 1),
      list: () => this.list(scope, depth - 1),
      any: () => this.any(scope, depth - 1),
      each: () => this.callback(scope, depth - 1, 'number'),
      keep: () => this.callback(scope, depth - 1, 'test'),
      regex: () => this.one(...REGEXES),
      body: () => block(['break', 'continue']),
    };
    const id = `v${this.below(1e6)}`;
    return this.one(...forms)
      .replace(/‹(.*?)›/g, (_, choices) => this.one(...choices.split('¦')))
      .replace(/#(n|big|text|test|list|any|each|keep|regex|body|v)/g, (_, hole) =>
        hole === 'v' ? id : holes[hole](),
      );
  }

  number(scope, depth) {
    if (depth <= 0) {
      const fixed = () => this.one('0', '1', '(-3)', '7', 'Mode.On', 'Mode.Off', 'TABLE.b');
      return this.one(...scope, ...scope, ...this.outer, fixed, fixed);
    }
    const [a, xs] = [() => this.number(scope, depth - 1), () => this.list(scope, depth - 1)];
    const test = () => this.test(scope, depth - 1);
    if (this.below(2)) return this.from(NUMBERS, scope, depth);
    return this.one(
      () => `(${a()} ${this.one('+', '-', '*')} ${a()})`,
      () => `(${a()} % ${this.one('3', '(-4)', () => `(${a()} || 5)`)})`,
      () =>
        `Math.${this.one('floor', 'trunc', 'ceil', 'round')}(${a()} / ${this.one('2', '(-4)', () => `(${a()} || 3)`)})`,
      () =>
        this.one(
          `Math.min(${a()}, ${a()})`,
          `Math.max(${a()}, 0, ${a()})`,
          `Math.abs(${a()})`,
          `(-${a()})`,
          `Math.${this.one('floor', 'round')}(${a()})`,
          `((p = 2) => p - ${a()})(${this.one('', 'n')})`,
        ),
      () => `(${test()} ? ${a()} : ${a()})`,
      () => `(${a()} ${this.one('&&', '||')} ${a()})`,
      () =>
        `(${this.one(`${xs()}[${a()}]`, 'item?.count', `TABLE[${this.text(scope, 0)}]`, `${xs()}.find(${this.callback(scope, depth - 1, 'test')})`)} ?? ${a()})`,
      () => `${xs()}.length`,
      () => `${xs()}.reduce((sofar, x, i) => sofar * 2 - x + ${this.one('i', a)}, ${a()})`,
      () => `[${a()}, ...${xs()}].reduce((p, q) => p - q)`,
      () => `Number(${this.bigint(scope, depth - 1)} % 1000n)`,
      () =>
        this.one(
          `depth(${xs()})`,
          `pick({ second: ${a()} })`,
          `pick({ first: ${xs()}[0] }, ${xs()})`,
        ),
    );
  }

  bigint(scope, depth) {
    if (depth <= 0) return this.one('big', 'big', '2n', '(-3n)', '0n');
    if (this.below(3) === 0) return this.from(BIGINTS, scope, depth);
    const a = () => this.bigint(scope, depth - 1);
    return this.one(
      () => `(${a()} ${this.one('+', '-', '*', '/', '%', '||')} ${a()})`,
      () => `BigInt(${this.number(scope, depth - 1)})`,
    );
  }

  text(scope, depth) {
    if (depth <= 0) return this.one('text', 'text', "''", "'a'", 'Mode.Named');
    if (this.below(3)) return this.from(TEXTS, scope, depth);
    const a = () => this.text(scope, depth - 1);
    return this.one(
      () => `(${a()} ${this.one('||', '&&', '+')} ${a()})`,
      () => `(item?.note ?? ${a()})`,
      () => `\`\${${this.number(scope, depth - 1)}}-\${big}\``,
      '(typeof item)',
    );
  }

  test(scope, depth) {
    const [a, any] = [() => this.number(scope, depth - 1), () => this.any(scope, depth - 1)];
    if (depth <= 0) {
      return `${a()} ${this.one('<', '<=', '>', '>=', '===', '!==')} ${a()}`.replace(/.*/, '($&)');
    }
    if (this.below(3) === 0) return this.from(TESTS, scope, depth);
    return this.one(
      () => this.test(scope, 0),
      () =>
        this.one(
          `(!${any()})`,
          any,
          `(${any()} == null)`,
          `(${any()} === ${this.one('undefined', 'null', '0', "''", '0n')})`,
        ),
      () =>
        `(${this.test(scope, depth - 1)} ${this.one('&&', '||')} ${this.test(scope, depth - 1)})`,
      () => `(${this.bigint(scope, depth - 1)} ${this.one('<', '>=', '===')} ${a()})`,
      () =>
        `${this.list(scope, depth - 1)}.${this.one('some', 'every')}(${this.callback(scope, depth - 1, 'test')})`,
      () => `${this.list(scope, depth - 1)}.includes(${a()})`,
      () => `Number.${this.one('isInteger', 'isSafeInteger', 'isFinite')}(${any()})`,
      () => `('note' in ${this.object(scope, depth - 1)})`,
    );
  }

  list(scope, depth) {
    if (depth <= 0) return this.one('xs', 'xs', '[]', 'LIMITS');
    if (this.below(2)) return this.from(LISTS, scope, depth);
    const [a, xs] = [() => this.number(scope, depth - 1), () => this.list(scope, depth - 1)];
    return this.one(
      () => `[${a()}, ...${xs()}, ${a()}]`,
      () => `${xs()}.map(${this.callback(scope, depth - 1, 'number')})`,
      () => `${xs()}.filter(${this.callback(scope, depth - 1, 'test')})`,
      () => `${xs()}.slice(${this.one('', a, () => `${a()}, ${a()}`)})`,
    );
  }

  object(scope, depth) {
    const a = () => this.number(scope, depth);
    return this.one(
      () => `({ z: ${a()}, count: ${a()} })`,
      () => `({ note: text, ...item, [text]: ${a()} })`,
      () => `({ ...item, count: ${a()}, n })`,
    );
  }

  any(scope, depth) {
    return this.one(
      'item',
      'item.count',
      'xs[n]',
      () => this.from(OTHERS, scope, Math.max(depth, 1)),
      ...['number', 'bigint', 'text', 'list', 'object'].map(
        (kind) => () => this[kind](scope, depth),
      ),
    );
  }

  statement(scope, depth, exits) {
    const [name, second] = this.names();
    // What is being declared has no value yet, though an outer one of its name has.
    const before = scope.filter((one) => one !== name && one !== second);
    const a = () => this.number(before, 1);
    const block = (names = [], own = exits) => this.block([...scope, ...names], depth - 1, own);
    const inLoop = ['break', 'continue'];
    const simple = [
      () =>
        this.one(
          `total = ${a()};`,
          `total ${this.one('+', '-', '*', '||', '&&')}= ${a()};`,
          'total++;',
          '--other;',
          '[total, other] = [other, total];',
        ),
      () => `out.push(${a()}, ...${this.list(scope, 0)});`,
      () =>
        this.one(
          'out = out.slice(1);',
          'out = [...xs];',
          'kept = [...out];',
          'kept = out; out = [];',
        ),
      () =>
        `if (${this.test(scope, 1)}) ${this.one(...exits, ...exits, `return ${this.any(scope, 1)}`, 'throw new Error(`no ${total}`)', 'throw new Refused(n)')};`,
    ];
    if (this.below(2)) {
      return this.from(depth > 0 && this.below(2) ? LOOPS : WRITES, before, 2, (own) =>
        this.block(scope, depth - 1, own),
      );
    }
    if (depth <= 0) return this.one(...simple);
    const clause = (label) =>
      `${label}: ${block([], [...exits, 'break'])} ${this.one('break;', 'break;', '')}`;
    return this.one(
      ...simple,
      () => `if (${this.test(scope, 1)}) ${block()} else ${block()}`,
      () => `{ const { count: ${name} = ${a()} } = item ?? {}; ${block([name])} }`,
      () => `for (const ${name} of ${this.list(before, 1)}) ${block([name], inLoop)}`,
      () => `for (const [${name}, ${second}] of xs.entries()) ${block([name, second], inLoop)}`,
      () =>
        `{ const [${name} = 1, ...${second}] = ${this.list(before, 1)}; total += ${name} * ${second}.length; }`,
      () =>
        `{ const ${name} = function (${second}) { if (${second} > 0) return ${second}; }; total -= ${name}(${a()}) ?? 2; }`,
      () =>
        `for (let ${name} = ${this.one(`0; ${name} < xs.length; ${name}++`, `-1; ${name} <= n % 5; ${name} += 2`, `n % 7; ${name} > -2; ${name} -= 3`, `3; ${name} >= 0; ${name}--`)}) ${block([name], inLoop)}`,
      () =>
        `switch (${a()}) { ${this.one(['case 0', 'default', 'case 1'], ['case 1', 'case -3', 'default'], ['case 0', 'case n']).map(clause).join(' ')} }`,
    );
  }

  block(scope, depth, exits) {
    return `{ ${Array.from({ length: 1 + this.below(2) }, () => this.statement(scope, depth, exits)).join(' ')} }`;
  }

  body() {
    const scope = ['n', 'total', 'other'];
    return this.one(
      () => `return ${this.any(['n'], this.one(2, 3))};`,
      () =>
        `let total = n, other = 1, out = [], kept = []; const grid = [[1], [2, 3]], seen = new Set([1]), map = new Map([[0, [7]]]), counts: Record<string, number> = { b: 1 }, point = { x: 1 }; ${this.block(scope, this.one(1, 2), [])} return { total, out, other, kept, grid, seen, map, point, counts: Object.entries(counts) };`,
    );
  }
}
