// Random functions in the subset that `--prove` translates. Their types are kept only loosely, so that
// falsy values, missing items and wrong types all occur.
import fc from 'fast-check';

export const PRELUDE = `
enum Mode { Off, On = 5, Named = 'named' }
const TABLE = { a: 1, b: 0, '': -7 };
const LIMITS = [3, 0, -2] as const;
function pick({ first = 4, ...others }: { first?: number; second?: number }, [head, ...tail]: number[] = [9]) {
  return first + (others.second ?? 0) + (head ?? -1) * tail.length;
}
const depth = (xs: number[]): number => (xs.length === 0 ? 0 : xs[0] - 2 * depth(xs.slice(1)));
`;

export const PARAMETERS = 'n, big, text, xs, item';

const small = fc.integer({ min: -6, max: 6 });
const text = fc.constantFrom('', 'a', 'b', 'named', '"\\\n', '😀');

export const ARGUMENTS = fc.tuple(
  fc.oneof({ weight: 6, arbitrary: small }, { weight: 1, arbitrary: fc.maxSafeInteger() }),
  fc.oneof(fc.bigInt({ min: -6n, max: 6n }), fc.bigInt()),
  text,
  fc.array(small, { maxLength: 4 }),
  fc.oneof(
    fc.constantFrom(null, undefined),
    fc.record({ count: small, note: text }, { requiredKeys: ['count'] }),
  ),
);

class Writer {
  private names = 0;

  constructor(private readonly below: (count: number) => number) {}

  private one(...choices) {
    const choice = choices[this.below(choices.length)];
    return typeof choice === 'function' ? choice() : choice;
  }

  private callback(scope, depth, body) {
    const [x, i] = [`x${this.names++}`, `i${this.names++}`];
    const names = this.one([x], [x], [x, i]);
    return `(${names}) => ${this[body]([...scope, ...names], depth)}`;
  }

  number(scope, depth) {
    if (depth <= 0) {
      return this.one(...scope, ...scope, '0', '1', '(-3)', '7', 'Mode.On', 'Mode.Off', 'TABLE.b');
    }
    const [a, xs] = [() => this.number(scope, depth - 1), () => this.list(scope, depth - 1)];
    const test = () => this.test(scope, depth - 1);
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
        ),
      () => `(${test()} ? ${a()} : ${a()})`,
      () => `(${a()} ${this.one('&&', '||', '??')} ${a()})`,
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
    const a = () => this.bigint(scope, depth - 1);
    return this.one(
      () => `(${a()} ${this.one('+', '-', '*', '/', '%', '||')} ${a()})`,
      () => `BigInt(${this.number(scope, depth - 1)})`,
    );
  }

  text(scope, depth) {
    if (depth <= 0) return this.one('text', 'text', "''", "'a'", 'Mode.Named');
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
      () => `('note' in ${this.object(scope, depth - 1)})`,
    );
  }

  list(scope, depth) {
    if (depth <= 0) return this.one('xs', 'xs', '[]', 'LIMITS');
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
      ...['number', 'bigint', 'text', 'list', 'object'].map(
        (kind) => () => this[kind](scope, depth),
      ),
    );
  }

  statement(scope, depth, exits) {
    const [a, name] = [() => this.number(scope, 1), `v${this.names++}`];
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
        `if (${this.test(scope, 1)}) ${this.one(...exits, ...exits, `return ${this.any(scope, 1)}`, 'throw new Error(`no ${total}`)')};`,
    ];
    if (depth <= 0) return this.one(...simple);
    const clause = (label) =>
      `${label}: ${block([], [...exits, 'break'])} ${this.one('break;', 'break;', '')}`;
    return this.one(
      ...simple,
      () => `if (${this.test(scope, 1)}) ${block()} else ${block()}`,
      () => `{ const { count: ${name} = ${a()} } = item ?? {}; ${block([name])} }`,
      () => `for (const ${name} of ${this.list(scope, 1)}) ${block([name], inLoop)}`,
      () => `for (const [${name}, ${name}x] of xs.entries()) ${block([name, `${name}x`], inLoop)}`,
      () =>
        `for (let ${name} = ${this.one(`0; ${name} < xs.length; ${name}++`, `-1; ${name} <= n % 5; ${name} += 2`, `n % 7; ${name} > -2; ${name} -= 3`, `3; ${name} >= 0; ${name}--`)}) ${block([name], inLoop)}`,
      () =>
        `switch (${a()}) { ${this.one(['case 0', 'default', 'case 1'], ['case 1', 'case -3', 'default'], ['case 0', 'case n']).map(clause).join(' ')} }`,
    );
  }

  block(scope, depth, exits) {
    return `{ ${Array.from({ length: 1 + this.below(2) }, () => this.statement(scope, depth, exits)).join('\n')} }`;
  }

  body() {
    const scope = ['n', 'total', 'other'];
    return this.one(
      () => `return ${this.any(['n'], 3)};`,
      () =>
        `let total = n, other = 1; const out = []; ${this.block(scope, 2, [])} return { total, out, other };`,
    );
  }
}

export const BODIES = fc
  .infiniteStream(fc.noBias(fc.nat()))
  .map((stream) => new Writer((count) => stream.next().value % count).body());
