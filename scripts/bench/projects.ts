/** Generated Lake projects that are large in one way each. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

type Files = Record<string, string>;

export function writeProject(folder: string, files: Files): string {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

const lakefile = (library: string): string =>
  `name = "${library.toLowerCase()}"\ndefaultTargets = ["${library}"]\n[[lean_lib]]\nname = "${library}"\n`;

/** Four small functions and a theorem. */
const modelText = (n: number): string => `namespace Shop${n}
def fee (cents : Nat) : Nat := if cents ≥ ${5000 + n} then 0 else 499
def total (prices : List Nat) : Nat := prices.foldl (· + ·) ${n}
def clamp (low high x : Int) : Int := max low (min high x)
def label (name : String) (count : Nat) : String := if count = 1 then name else name ++ "s"
theorem fee_le (cents : Nat) : fee cents ≤ 499 := by unfold fee; split <;> omega
end Shop${n}
`;

const portText = (n: number): string => `
export const fee = (cents: bigint): bigint => (cents >= ${5000 + n}n ? 0n : 499n);
export const total = (prices: bigint[]): bigint => prices.reduce((sum, price) => sum + price, ${n}n);
export function clamp(low: bigint, high: bigint, x: bigint): bigint {
  const capped = x < high ? x : high;
  return capped > low ? capped : low;
}
export const label = (name: string, count: bigint): string => (count === 1n ? name : name + 's');
`;

/** A config of `count` pairs, each with a model and a port of its own. */
export function manyPairs(count: number): Files {
  const pairs = upTo(count).map((n) => ({ model: `Shop/M${n}.lean`, impl: `shop${n}.ts` }));
  return {
    'lakefile.toml': lakefile('Shop'),
    'Shop.lean': pairs.map((_, n) => `import Shop.M${n}\n`).join(''),
    'godel-mirror.config.ts': `export default ${JSON.stringify({ pairs })};\n`,
    ...Object.fromEntries(pairs.map(({ model }, n) => [model, modelText(n)])),
    ...Object.fromEntries(pairs.map(({ impl }, n) => [impl, portText(n)])),
  };
}

/** With notation, a keyword, an instance and a `simp` lemma, as a library has. */
function libraryModule(n: number, declarations: number): string {
  return [
    'set_option Elab.async false',
    `namespace Library.M${n}`,
    'structure Box where value : Nat',
    'instance : Add Box := ⟨fun a b => ⟨a.value + b.value⟩⟩',
    `def weigh (x : Nat) : Nat := x + ${n}`,
    `notation:65 "weigh${n} " x:66 " to " y:66 => weigh x + y`,
    `@[simp] theorem weigh_zero : weigh 0 = ${n} := rfl`,
    ...upTo(declarations).map((k) => `theorem t${k} : True := .intro`),
    `end Library.M${n}\n`,
  ].join('\n');
}

/** One pair, whose model imports a package of `modules` modules with `each` declarations. */
export function overLibrary(modules: number, each: number): Files {
  const names = upTo(modules).map((n) => `M${n}`);
  return {
    ...manyPairs(1),
    'lakefile.toml': `${lakefile('Shop')}[[require]]\nname = "library"\npath = "library"\n`,
    'Shop/M0.lean': `import Library\n${modelText(0).replace('(· + ·) 0', '(· + ·) (weigh0 0 to 0)')}`,
    'library/lakefile.toml': lakefile('Library'),
    'library/Library.lean': names.map((name) => `import Library.${name}\n`).join(''),
    ...Object.fromEntries(
      names.map((name, n) => [`library/Library/${name}.lean`, libraryModule(n, each)]),
    ),
  };
}

/** A function that takes `turns` turns of a loop whatever its input, and a program that calls it `calls` times. */
export function heavyModel(turns: number, calls: number): Files {
  return {
    'lakefile.toml': `${lakefile('Heavy')}[[lean_exe]]\nname = "alone"\nroot = "Main"\n`,
    'Heavy.lean': `def stretch (seed : UInt32) : Nat := Id.run do
  let mut state := seed.toNat % 65521
  for turn in [0:${turns}] do
    state := if state % 2 = 0 then (state * 31 + turn) % 65521 else (state + 7) % 65521
  return state + seed.toNat
`,
    'Main.lean': `import Heavy
def main : IO Unit := do for seed in [0:${calls}] do IO.println (stretch seed.toUInt32)
`,
    'heavy.ts': `export function stretch(seed: number): number {
  let state = (seed % 65521) | 0;
  for (let turn = 0; turn < ${turns}; turn++) {
    state = state % 2 === 0 ? (state * 31 + turn) % 65521 : (state + 7) % 65521;
  }
  return state + seed;
}
`,
  };
}
