// Random ports. Each program is a line that sets up its module, and a line with a function that uses that.
import { AWKWARD, PARAMETERS, PRELUDE, Writer } from './bodies.js';

/** Each gives code for `lib.ts` and for `port.ts`, and an expression that is a number. `id` ends their names. */
const HONEST = [
  (id) => ({ port: `const k${id} = 3 * TABLE.a - 1;`, use: `k${id}` }),
  (id) => ({
    port: `export const k${id} = Object.freeze({ a: Object.freeze([4, 5]) });`,
    use: `k${id}.a[1]`,
  }),
  (id) => ({
    lib: `export const k${id} = { a: [2, -1] };`,
    port: `import { k${id} as j${id} } from './lib.js';`,
    use: `j${id}.a[0]`,
  }),
  (id) => ({
    lib: `export const k${id} = (x) => x % 3;`,
    port: `import * as j${id} from './hub.js';`,
    use: `j${id}.k${id}(n)`,
  }),
  (id) => ({
    lib: `function j${id}() { return 6; } export { j${id} as k${id} };`,
    port: `import { all as j${id} } from './hub.js';`,
    use: `j${id}.k${id}()`,
  }),
  (id) => ({
    lib: `export const enum K${id} { A = 2, B }`,
    port: `import { K${id} } from './hub.js';`,
    use: `K${id}.B`,
  }),
  (id, name) => ({
    port: `namespace K${id} { const hidden = 2; export const ${name} = (x) => x % 4 + hidden; }`,
    use: `K${id}.${name}(n)`,
  }),
  (id, name) => ({
    port: `namespace K${id}.${name} { export const size = [1, 2].length; }`,
    use: `K${id}.${name}.size`,
  }),
  (id) => ({
    port: `function k${id}(x) { return -(x % 5); } const j${id} = k${id};`,
    use: `j${id}(n)`,
  }),
  (id) => ({
    port: `const k${id} = j${id}(); function j${id}() { const made = []; for (let i = 0; i < 3; i++) made.push(i * i); return made; }`,
    use: `k${id}[2]`,
  }),
  (id) => ({
    port: `const k${id} = [3, 1]; export const j${id} = [...k${id}].sort();`,
    use: `k${id}[0]`,
  }),
];

/** Here the source is not what it seems. `spoil…` is called once the port has loaded. */
const DECEPTIVE = [
  (id) => ({ port: `const k${id} = { a: 1 }; k${id}.a = 2;`, use: `k${id}.a` }),
  (id) => ({
    port: `const k${id} = [{ a: 1 }]; k${id}.forEach((row) => row.a++);`,
    use: `k${id}[0].a`,
  }),
  (id) => ({
    port: `export const k${id} = i${id}(); export const j${id} = [5]; function i${id}() { return [j${id}].filter((x) => x).length; }`,
    use: `k${id}`,
    needs: 'commonjs',
  }),
  (id) => ({
    port: `const k${id} = { a: [1] }; export const spoil${id} = () => { const { a } = k${id}; a[0] = 9; };`,
    use: `k${id}.a[0]`,
  }),
  (id) => ({
    lib: `const k${id} = [1]; export const j${id} = () => k${id};`,
    port: `import { j${id} } from './hub.js'; export const spoil${id} = () => j${id}().push(2);`,
    use: `j${id}().length`,
  }),
  (id) => ({
    port: `namespace K${id} { export const f = () => 1; } export const spoil${id} = () => Object.assign(K${id}, { f: Math.sign.bind(0, -1) });`,
    use: `K${id}.f()`,
  }),
  (id) => ({
    port: `const k${id} = Object.freeze({ a: [1] }); export const spoil${id} = () => [{ k${id} }].map((x) => x.k${id}.a.pop());`,
    use: `k${id}.a.length`,
  }),
  (id) => ({
    port: `const k${id} = () => { const a = [1], b = a; b.push(2); return a.length; };`,
    use: `k${id}()`,
  }),
  (id) => ({
    port: `namespace K${id} { export const slice = (a) => a; } const k${id} = () => { const a = [1], b = K${id}.slice(a); b.push(2); return a.length; };`,
    use: `k${id}()`,
  }),
];

const BUILDS = [
  { target: 'es2022', module: 'esnext' },
  { target: 'es2022', module: 'commonjs' },
  { target: 'es2017', module: 'commonjs' },
  { target: 'es5', module: 'commonjs' },
];

export interface Program {
  readonly name: string;
  /** Of its function, in `port.ts`. */
  readonly line: number;
  readonly text: string;
  readonly isHonest: boolean;
}

export function randomPort(below: (count: number) => number, count: number) {
  const pick = (all) => all[below(all.length)];
  const build = pick(BUILDS);
  const start = PRELUDE.split('\n').length;
  const made = Array.from({ length: count }, (_, id) => {
    const kinds = [pick(HONEST), pick([...HONEST, ...HONEST, ...HONEST, ...DECEPTIVE])];
    const parts = kinds
      .map((kind, place) => kind(`${id}_${place}`, pick(AWKWARD)))
      .filter(({ needs = build.module }) => needs === build.module);
    const uses = parts.map(({ use }) => use);
    const body = new Writer(below, uses).body();
    // So that what is set up counts, whether or not the body comes to use it.
    const port = `${parts.map((part) => part.port).join(' ')}\nfunction body${id}(${PARAMETERS}) { ${body} } export const f${id} = (${PARAMETERS}) => [body${id}(${PARAMETERS}), ${uses}];`;
    const lib = parts.map((part) => part.lib ?? '').join(' ');
    const isHonest = HONEST.includes(kinds[1]);
    return {
      port,
      lib,
      name: `f${id}`,
      line: start + 2 * id + 1,
      text: `${lib}\n${port}`,
      isHonest,
    };
  });
  const files = {
    'tsconfig.json': JSON.stringify({ compilerOptions: build }),
    'lib.ts': `export {};${made.map(({ lib }) => lib).join('\n')}`,
    'hub.ts': "export * from './lib.js'; export * as all from './lib.js';",
    'port.ts': PRELUDE + made.map(({ port }) => port).join('\n'),
  };
  return { files, programs: made as Program[] };
}
