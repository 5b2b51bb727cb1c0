import { type LeanOptionValues, moduleName } from '../project.js';

export interface Glob {
  readonly name: string;
  readonly itself: boolean;
  readonly submodules: boolean;
}

/** A library or an executable. An executable has one root, and nothing under it. */
export interface LakeTarget {
  readonly kind: 'library' | 'executable';
  readonly srcDir: string;
  readonly roots: readonly string[];
  readonly globs: readonly Glob[];
  readonly options: LeanOptionValues;
}

export interface LakeConfig {
  readonly srcDir: string;
  readonly options: LeanOptionValues;
  readonly targets: readonly LakeTarget[];
  /** The folders of packages that it requires by their path. */
  readonly localPackages: readonly string[];
  /** What a `lakefile.lean` computes, where we only read it. */
  readonly unread: readonly string[];
}

/** What a lakefile says of a target, with names as they are written there. */
export interface Declared {
  readonly name: string;
  readonly srcDir?: string;
  readonly roots?: readonly string[];
  /** `A`, `A.+` for what is under it, or `A.*` for both. */
  readonly globs?: readonly string[];
  readonly options: LeanOptionValues;
}

function globOf(written: string): Glob {
  const mark = /\.([+*])$/.exec(written)?.[1];
  return {
    name: moduleName(mark ? written.slice(0, -2) : written),
    itself: mark !== '+',
    submodules: !!mark,
  };
}

/** With Lake's defaults. */
export function targetOf(kind: LakeTarget['kind'], declared: Declared): LakeTarget {
  const { name, srcDir = '.', roots = [name], globs = roots, options } = declared;
  return { kind, srcDir, roots: roots.map(moduleName), globs: globs.map(globOf), options };
}

/** The options that flags such as `-Dname=value` set. */
export function optionsInFlags(flags: readonly string[]): LeanOptionValues {
  const settings = flags.join(' ').matchAll(/(?:^| )-D ?([^\s=]+)=(\S*)/g);
  return Object.fromEntries(Array.from(settings, ([, name, value]) => [name!, value!]));
}

/** Whether `lake build` of the target starts from this module. */
export function startsFrom({ globs }: LakeTarget, module: string): boolean {
  return globs.some(({ name, itself, submodules }) =>
    module === name ? itself : submodules && module.startsWith(`${name}/`),
  );
}

/** Whether Lake looks for this module in the target's folder. */
export function owns(target: LakeTarget, module: string): boolean {
  const isUnder = (root: string): boolean => module === root || module.startsWith(`${root}/`);
  // As in Lake, a root brings what is under it only if the globs take that root.
  const brings = (root: string): boolean => isUnder(root) && startsFrom(target, root);
  return startsFrom(target, module) || (target.kind === 'library' && target.roots.some(brings));
}
