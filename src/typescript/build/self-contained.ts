/** Whether what built code does depends on nothing but itself and the files that it names outright. */
import { ts, type TS } from '../compiler.js';
import { RUNTIME } from '../runtime-names.js';

/** The globals that behave the same in every run. `process`, `Date` and `globalThis` do not. */
const STEADY = new Set(
  `undefined NaN Infinity arguments module exports console Object Array String Number BigInt Boolean
  Symbol Math JSON RegExp Map Set WeakMap WeakSet Promise Proxy Reflect Error TypeError RangeError
  SyntaxError ReferenceError URIError AggregateError ArrayBuffer DataView Int8Array Uint8Array
  Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float32Array Float64Array
  BigInt64Array BigUint64Array Buffer TextEncoder TextDecoder URL URLSearchParams parseInt parseFloat
  isNaN isFinite encodeURI decodeURI encodeURIComponent decodeURIComponent atob btoa structuredClone`.split(
    /\s+/,
  ),
);

/** The members of those globals that read the machine. */
const UNSTEADY_MEMBER = /^(?:random|toLocale\w+|localeCompare)$/;

const IMPORTS: readonly string[] = ['require', RUNTIME.require, RUNTIME.import];

function checkerOf(file: TS.SourceFile): TS.TypeChecker {
  const host = { ...ts.createCompilerHost({}), getSourceFile: () => file };
  const options = { noLib: true, noResolve: true, types: [] };
  return ts.createProgram([file.fileName], options, host).getTypeChecker();
}

function isVariable(node: TS.Identifier): boolean {
  const { name, propertyName, label } = node.parent as unknown as Record<string, TS.Node>;
  return (
    ts.isShorthandPropertyAssignment(node.parent) || ![name, propertyName, label].includes(node)
  );
}

function namesItsFile(node: TS.Identifier): boolean {
  const { parent } = node;
  return (
    IMPORTS.includes(node.text) &&
    ts.isCallExpression(parent) &&
    parent.expression === node &&
    parent.arguments.every(ts.isStringLiteralLike)
  );
}

export function isSelfContained(code: string): boolean {
  const wrapped = `(async function* () {${code}\n})`;
  const file = ts.createSourceFile('/built.ts', wrapped, ts.ScriptTarget.Latest, true);
  const checker = checkerOf(file);
  const isDeclared = (node: TS.Identifier): boolean =>
    !!checker.resolveName(node.text, node, ts.SymbolFlags.Value, true);
  const readsOutside = (node: TS.Node): boolean => {
    if (!ts.isIdentifier(node)) return !!ts.forEachChild(node, readsOutside);
    if (!isVariable(node)) return UNSTEADY_MEMBER.test(node.text);
    return !STEADY.has(node.text) && !namesItsFile(node) && !isDeclared(node);
  };
  return !readsOutside(file);
}
