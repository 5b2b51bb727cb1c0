import { ts, type TS } from '../compiler.js';
import type { Project } from './projects.js';

/** Node 20 runs no later syntax, such as decorators. Classes mean the same in every later target. */
const LATEST_TARGET = ts.ScriptTarget.ES2022;

/** The options that change what code does, or what its types are. */
const KEPT = [
  'allowUmdGlobalAccess',
  'alwaysStrict',
  'configFilePath',
  'downlevelIteration',
  'emitDecoratorMetadata',
  'exactOptionalPropertyTypes',
  'experimentalDecorators',
  'jsxFactory',
  'jsxFragmentFactory',
  'jsxImportSource',
  'moduleDetection',
  'noUncheckedIndexedAccess',
  'strict',
  'typeRoots',
  'verbatimModuleSyntax',
] as const;

/** A project's own options, but for building CommonJS in memory whatever errors there are. */
export function settingsOf({ options }: Project): TS.CompilerOptions {
  const { target = LATEST_TARGET, jsx = ts.JsxEmit.Preserve } = options;
  // An old target changes what loops and spreads do, but not where a bundler does the building.
  const isBuiltByTsc = !options.noEmit && !options.emitDeclarationOnly;
  const isInterop = options.module !== ts.ModuleKind.CommonJS || options.esModuleInterop === true;
  return {
    ...Object.fromEntries(KEPT.flatMap((key) => (key in options ? [[key, options[key]]] : []))),
    target: isBuiltByTsc && target < LATEST_TARGET ? target : LATEST_TARGET,
    useDefineForClassFields: options.useDefineForClassFields ?? target >= LATEST_TARGET,
    module: ts.ModuleKind.CommonJS,
    esModuleInterop: isInterop,
    jsx: jsx === ts.JsxEmit.Preserve || jsx === ts.JsxEmit.ReactNative ? ts.JsxEmit.React : jsx,
    preserveConstEnums: true,
    // Without it the compiler drops `null` from the types that authors wrote.
    strictNullChecks: true,
    allowJs: true,
    resolveJsonModule: true,
    noCheck: true,
    outDir: '/built',
  };
}

/** `tsc` builds no JavaScript unless it is told to, so that keeps its syntax. */
export const JAVASCRIPT_SETTINGS: TS.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.CommonJS,
  esModuleInterop: true,
  jsx: ts.JsxEmit.React,
};

export function isLoose({ path, options }: Project): boolean {
  return path !== undefined && !(options.strictNullChecks ?? options.strict);
}
