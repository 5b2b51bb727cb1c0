import { parse } from '../calculus/text/parse.js';
import { SEMANTICS, type Semantics } from '../calculus/reduction/semantics.js';
import { RULES } from '../calculus/term.js';
import { leanValue } from '../claims/language/to-lean.js';
import type { TraceCase } from '../conformance/cases.js';
import { caseLines } from '../conformance/fixtures/set.js';
import type { Toolchain } from '../lean/toolchain.js';
import type { Module } from '../lean/project.js';
import { acceptedTheorems, generatedModule } from './generated.js';

const STEPS_PER_RULE = 4;

type TraceTexts = Readonly<Record<Semantics, string>>;

/** For each rule and for no step at all: the smallest case, the last, and some between. */
function sampledStatements(semantics: Semantics, text: string): string[] {
  const cases = caseLines(text).map((line) => JSON.parse(line) as TraceCase);
  return [...RULES, undefined].flatMap((rule) => {
    const matching = cases.filter(({ rules }) => rules[0] === rule);
    const spread = Array.from({ length: STEPS_PER_RULE }, (_, i) =>
      Math.round((i * (matching.length - 1)) / (STEPS_PER_RULE - 1)),
    );
    return [...new Set(spread)]
      .flatMap((index) => matching[index] ?? [])
      .map(({ terms, states }) => {
        const [term, next] = terms.map((printed) => leanValue(parse(printed)));
        const result = rule ? `some (.${rule}, ${next})` : 'none';
        return `step .${semantics} ${term} = ${result} ∧ classify .${semantics} ${term} = .${states[0]}`;
      });
  });
}

export function kernelSample(texts: TraceTexts): { module: Module; statements: string[] } {
  const statements = SEMANTICS.flatMap((semantics) =>
    sampledStatements(semantics, texts[semantics]),
  );
  const theorems = statements.map(
    (statement, index) => `theorem sample_${index} : ${statement} := ⟨rfl, rfl⟩`,
  );
  return {
    module: generatedModule('KernelSample', 'GodelMirror.Model.Semantics', theorems),
    statements,
  };
}

/** Has the kernel redo a sample of what compiled code exported, from the proved definitions. */
export async function recheckSample(
  toolchain: Toolchain,
  root: string,
  texts: TraceTexts,
): Promise<{ rechecked: number; problems: string[] }> {
  const { module, statements } = kernelSample(texts);
  const accepted = await acceptedTheorems(toolchain, root, module);
  const refused = statements.filter((_, index) => !accepted.has(`sample_${index}`));
  return {
    rechecked: accepted.size,
    problems: refused.map(
      (statement) => `the kernel does not confirm an exported step: ${statement}`,
    ),
  };
}
