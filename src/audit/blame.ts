/** Whether an error may be the bundled Lean's doing. In doubt it is: that never makes a pass. */
import type { Module } from '../lean/project.js';
import type { Command } from '../lean/report.js';
import { WASM_VERSION } from '../lean/wasm/toolchain.js';
import type { Limitation } from './findings.js';
import type { Declaration } from './graph.js';

export interface Failure {
  readonly module: Module;
  readonly text: string;
  /** What it lies in, as far as there is anything. */
  readonly command?: Command;
  readonly source: string;
  readonly declarations: readonly Declaration[];
  /** Whether a name starts with one that the project declares. */
  readonly isAuthors: (name: string) => boolean;
}

export type Excuse = Pick<Limitation, 'cause'> & { readonly why: string };

const SYNTAX = /^(?:unexpected|expected|unterminated)\b/;
const UNKNOWN = /^Unknown (?:identifier|constant) `([^`]*)`/;
/** What Lean derives from a definition's body. */
const DERIVED =
  /\.(?:eq_\w+|induct\w*|fun_cases\w*|match_\d.*|_(?:unary|mutual|sunfold|(?:proof|simp)_\d+)|go|loop)$/;
const IN_A_PROOF =
  /^(?:unsolved goals|Tactic|`\w+[!?]?` (?:failed|made no)|omega|failed to (?:prove|show termination|generate)|could not synthesize default|No goals|Not a definitional)/i;
const NEEDS_HOST = /bv_decide|bv_check|cadical|SAT solver|include_str|IO\.(?:FS|Process)\b/;
const SHOWS_LIBRARY = /#(?:print|reduce|version|check_failure)\b/;

function hiddenBody({ text, command, declarations }: Failure): string | undefined {
  const hidden = [
    ...(command?.hiddenDefinitions ?? []),
    ...declarations.flatMap((one) => one.hiddenDefinitions),
  ];
  const unknown = UNKNOWN.exec(text)?.[1];
  if (unknown) {
    return DERIVED.test(unknown) ? (hidden[0] ?? unknown.replace(DERIVED, '')) : undefined;
  }
  const isProof = declarations.some((one) => one.isProof) || IN_A_PROOF.test(text);
  return isProof ? (hidden.find((name) => text.includes(name)) ?? hidden[0]) : undefined;
}

export function bundledExcuse(failure: Failure): Excuse | undefined {
  const { module, text, source } = failure;
  if (SYNTAX.test(text)) return undefined;
  const host = NEEDS_HOST.exec(source)?.[0];
  if (host && !UNKNOWN.test(text)) {
    return {
      cause: 'host',
      why: `this toolchain has no SAT solver, other programs or files of yours, which ${host} needs`,
    };
  }
  if (text.includes('#guard_msgs') && SHOWS_LIBRARY.test(source)) {
    return {
      cause: 'hidden-library',
      why: "this toolchain prints otherwise, as it lacks the library's proofs",
    };
  }
  const hidden = hiddenBody(failure);
  if (hidden) return { cause: 'hidden-body', why: `this toolchain cannot unfold ${hidden}` };
  const opened =
    /^\s*(?:\w+ )*import all ((?:Init|Std|Lean)\S*)|^\s*open private .* from ((?:Init|Std|Lean)\S*)/m.exec(
      module.source,
    );
  if (opened) {
    return {
      cause: 'hidden-library',
      why: `this toolchain lacks what is private in ${opened[1] ?? opened[2]}`,
    };
  }
  return undefined;
}

const MISSING_NAME = [
  /^Unknown (?:identifier|constant) `([^`]*[._][^`]*)`/,
  /is not a field of structure `([^`]*)`/,
  /^Invalid field .*does not contain `([^`]*)`/s,
  /^Invalid argument name .* for function `([^`]*)`/,
];

/** The bundled Lean came out weeks before 4.28.0, and the library gained and renamed things since. */
export function prereleaseExcuse(
  { text, isAuthors }: Failure,
  release: string,
): Excuse | undefined {
  const name = MISSING_NAME.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  if (name === undefined || isAuthors(name)) return undefined;
  return {
    cause: 'version',
    why: `${name} may differ between ${release} and this Lean, ${WASM_VERSION}`,
  };
}
