/** Proves that the plain TypeScript engine equals Lean's, and holds the tuned one against it. */
import { enumerate } from '../../calculus/enumeration.js';
import { complete } from '../../calculus/reduction/completion.js';
import * as plain from '../../calculus/reduction/plain.js';
import { run } from '../../calculus/reduction/run.js';
import { classify, SEMANTICS, step } from '../../calculus/reduction/semantics.js';
import { equals } from '../../calculus/structure.js';
import { print } from '../../calculus/text/notation.js';
import { readDevelopment } from '../../conformance/exporter/development.js';
import { type Project, readModule } from '../../lean/project.js';
import type { Toolchain } from '../../lean/toolchain.js';
import type { Case } from '../../values/case.js';
import { callShape } from '../../shapes/infer/call.js';
import { Inference } from '../../shapes/infer/inference.js';
import { readData } from '../../shapes/read.js';
import { claimsFor } from '../../prove/claims.js';
import { runOf } from '../../prove/kernel/cases.js';
import type { Claim } from '../../prove/statement/claim.js';
import { Kernel } from '../../prove/kernel/kernel.js';
import { objectionTo } from '../../prove/status.js';
import { packagePath } from '../../system/package.js';
import { readBuild } from '../../typescript/read.js';
import { typeAt } from '../../typescript/types/port-type.js';
import { SIGNATURES } from './signatures.js';

const PLAIN = 'src/calculus/reduction/plain.ts';
const MODELS = ['GodelMirror/Model/Run', 'GodelMirror/Model/Completion'];

/** The translation is run in Lean on every term up to the first size, and the tuned engine in Node up to the second. */
const TRANSLATED_SIZE = 3;
const TUNED_SIZE = 6;

/** The tuned `run` takes only three steps one by one, so there are counts on both sides of that. */
const STEP_COUNTS = [0n, 1n, 3n, 5n];

export interface EngineProof {
  /** The file whose functions are proved, within the package. */
  readonly file: string;
  /** Those that equal Lean's under every semantics, for every term. */
  readonly proved: readonly string[];
  /** The pairs of a semantics and a term on which the tuned engine was held against them. */
  readonly tunedCases: number;
  readonly problems: readonly string[];
}

type Name = keyof typeof SIGNATURES;

function argumentsFor(name: Name, term: plain.PlainTerm): unknown[][] {
  if (name === 'complete') return [[term]];
  const counts = name === 'iterate' ? STEP_COUNTS.map((steps) => [steps]) : [[]];
  return SEMANTICS.flatMap((semantics) => counts.map((rest) => [semantics, term, ...rest]));
}

/** With the answers that Node gives. */
function casesOf({ shape, name }: Claim): Case[] {
  const all = [...enumerate(TRANSLATED_SIZE)].flatMap((term) => argumentsFor(name as Name, term));
  return all.map((given) => ({
    input: readData(shape.input, given),
    expected: readData(shape.result, Reflect.apply(plain[name as Name], undefined, given)),
  }));
}

function compareTuned(): Pick<EngineProof, 'tunedCases' | 'problems'> {
  const cases = [...enumerate(TUNED_SIZE)].flatMap((term) =>
    SEMANTICS.map((semantics) => [semantics, term] as const),
  );
  const wrong = cases.find((item) => {
    const [tuned, proved] = [step(...item), plain.step(...item)];
    const isSame = tuned?.rule === proved?.rule && (!tuned || equals(tuned.next, proved!.next));
    const runsAlike = (steps: bigint): boolean =>
      equals(run(...item, steps).term, plain.iterate(...item, steps));
    return (
      !isSame ||
      classify(...item) !== plain.classify(...item) ||
      !equals(complete(item[1]), plain.complete(item[1])) ||
      !STEP_COUNTS.every(runsAlike)
    );
  });
  const problems = wrong
    ? [`under ${wrong[0]}, the tuned engine departs from ${PLAIN} at ${print(wrong[1])}`]
    : [];
  return { tunedCases: cases.length, problems };
}

export class EngineClaims {
  private constructor(
    private readonly kernel: Kernel,
    private readonly problems: readonly string[],
  ) {}

  /** `root` holds the Lean, and `file` the TypeScript, so that a changed copy of either can stand in. */
  static async translate(root: string, file = packagePath(PLAIN)): Promise<EngineClaims> {
    const { type } = await readBuild(file, { of: 'exports' });
    const inference = new Inference({
      integers: 'bigint',
      isLoose: false,
      conversions: {},
      names: {},
    });
    const functions = (Object.keys(SIGNATURES) as Name[]).map((name) => {
      const signature = SIGNATURES[name];
      const shape = callShape(name, signature, typeAt(type, [name]), inference);
      return { name, export: name, signature, shape };
    });
    const { claims, stated } = await claimsFor({ impl: file }, functions);
    const problems = [...stated].flatMap(([{ name }, own]) =>
      'status' in own ? `${name} is not proved: ${own.reason}` : [],
    );
    const runs = new Map(claims.all.map((claim) => [claim, runOf(claim, casesOf(claim))]));
    const byHand = [
      {
        ...readModule(packagePath('src/paper/engine'), 'EngineProofs'),
        origin: 'generated',
      } as const,
    ];
    const kernel = new Kernel({
      project: readDevelopment(root),
      imports: MODELS,
      claims,
      runs,
      attempted: [],
      byHand,
    });
    return new EngineClaims(kernel, problems);
  }

  /** All that {@link prove} has Lean compile. */
  get project(): Project {
    return this.kernel.project;
  }

  async prove(toolchain: Toolchain): Promise<EngineProof> {
    const { kernel } = this;
    await kernel.check(toolchain);
    const faults = kernel.submission.claims.all.map((claim) => {
      const isProved = kernel.theoremsOf(claim).some(({ statement }) => statement === claim.always);
      const objection = objectionTo(claim, kernel)?.reason;
      return {
        name: claim.name,
        fault:
          objection ??
          (isProved ? undefined : 'Lean does not accept its proof in EngineProofs.lean'),
      };
    });
    const tuned = compareTuned();
    return {
      file: PLAIN,
      proved: faults.filter(({ fault }) => !fault).map(({ name }) => name),
      tunedCases: tuned.tunedCases,
      problems: [
        ...this.problems,
        ...faults.flatMap(({ name, fault }) => (fault ? `${name} is not proved: ${fault}` : [])),
        ...tuned.problems,
      ],
    };
  }
}
