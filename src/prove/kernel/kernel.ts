/** Puts a port's claims to Lean, and reads what the kernel accepted. */
import { type Accepted, acceptedIn } from '../../audit/accepted.js';
import { type Declaration, Graph } from '../../audit/graph.js';
import { inspect } from '../../lean/build/inspect.js';
import { NO_WANTS } from '../../lean/build/plan.js';
import { importClosure, type Module, type Project, projectOf } from '../../lean/project.js';
import type { Toolchain } from '../../lean/toolchain.js';
import type { Run } from './cases.js';
import type { Claim, Claims } from '../statement/claim.js';
import { isComment, NAMESPACE } from '../lean-source.js';
import {
  type Attempt,
  attemptLine,
  attemptsAt,
  calleesFirst,
  calleesOf,
  lemmasFor,
  strengthOf,
} from './attempts.js';
import { Commands } from './commands.js';
import {
  generated,
  heading,
  library,
  PORT,
  PROOFS,
  RUNNER,
  SEMANTICS,
  TACTICS,
  translationLines,
} from './modules.js';

export interface Submission {
  /** The model, and those of its modules that have the definitions. */
  readonly project: Project;
  readonly imports: readonly string[];
  readonly claims: Claims;
  readonly runs: ReadonlyMap<Claim, Run>;
  /** The claims to find proofs of. */
  readonly attempted: readonly Claim[];
  /** Modules with proofs by hand, which import {@link PORT} or {@link PROOFS}. */
  readonly byHand: readonly Module[];
}

/** A theorem whose statement is just one of a claim's propositions. */
export interface Theorem {
  readonly declaration: Declaration;
  readonly statement: string;
  readonly bound?: number;
  /** For one that was found automatically. */
  readonly attempt?: Attempt;
}

const CASES = 'GodelMirrorPortCases';
const RETRIES = 'GodelMirrorPortRetries';

/** Without the comments, so that moving a function in its file proves nothing anew. */
function portModule({ claims, imports }: Pick<Submission, 'claims' | 'imports'>): Module {
  const lines = [
    ...translationLines(claims, String),
    ...claims.writersSource,
    ...claims.all.flatMap((claim) => claim.lines),
  ];
  return generated(PORT, [
    ...heading([...imports, SEMANTICS]),
    ...lines.filter((line) => !isComment(line)),
  ]);
}

export class Kernel {
  private readonly port: Module;
  private readonly runs: Commands<Claim>;
  private readonly attempts: Commands<Attempt>[] = [];
  private graph = new Graph(new Map());
  private accepted = new Map<string, Accepted>();

  constructor(readonly submission: Submission) {
    const { claims, runs, attempted, byHand } = submission;
    this.port = portModule(submission);
    this.runs = new Commands(
      CASES,
      [PORT, RUNNER],
      Array.from(runs, ([claim, { command }]) => [claim, command]),
    );
    const needsTactics =
      attempted.length > 0 || byHand.some(({ imports }) => imports.includes(PROOFS));
    if (needsTactics) {
      this.attempt(PROOFS, [PORT, TACTICS], attempted, (claim) =>
        lemmasFor(claim, attempted, claims),
      );
    }
  }

  private attempt(
    name: string,
    imports: string[],
    claims: readonly Claim[],
    lemmas: (claim: Claim) => string[],
    ending = '',
  ): void {
    const attempts = calleesFirst(claims, this.submission.claims.definitions).flatMap((claim) =>
      attemptsAt(claim, ending),
    );
    this.attempts.push(
      new Commands(
        name,
        imports,
        attempts.map((one) => [one, attemptLine(one, lemmas(one.claim))]),
      ),
    );
  }

  /** All that {@link check} compiles. */
  get project(): Project {
    const { project, byHand } = this.submission;
    const roots = [this.runs.module, ...this.attempts.map(({ module }) => module), ...byHand];
    const all = projectOf([...project.values(), ...library(), this.port, ...roots]);
    return importClosure(
      all,
      roots.map(({ name }) => name),
    );
  }

  private async compile(toolchain: Toolchain): Promise<void> {
    const onProgress = (step: string): void => toolchain.onProgress(`Proving the port: ${step}`);
    const [reports] = await inspect({ ...toolchain, onProgress }, [this.project], {
      wants: NO_WANTS,
    });
    this.graph = new Graph(reports!);
    this.accepted = acceptedIn(this.graph, [
      ...this.attempts.map(({ module }) => module),
      ...this.submission.byHand,
    ]);
  }

  /** What calls a function that was proved by hand is then tried again, with that proof. */
  async check(toolchain: Toolchain): Promise<void> {
    await this.compile(toolchain);
    const { claims, attempted, byHand } = this.submission;
    const helps = (claim: Claim): Theorem[] =>
      calleesOf(claim, claims.all, claims.definitions).flatMap((callee) =>
        this.theoremsOf(callee).filter(({ attempt }) => !attempt),
      );
    const open = attempted.filter(
      (claim) => this.theoremsOf(claim).length === 0 && helps(claim).length > 0,
    );
    if (open.length === 0) return;
    const lemmas = (claim: Claim): string[] => [
      ...helps(claim).map(({ declaration }) => `_root_.${declaration.name}`),
      ...lemmasFor(claim, attempted, claims),
      ...lemmasFor(claim, open, claims, '_too'),
    ];
    this.attempt(RETRIES, [PROOFS, ...byHand.map(({ name }) => name)], open, lemmas, '_too');
    await this.compile(toolchain);
  }

  /** The strongest first. A statement has to be the very proposition that today's translation defines. */
  theoremsOf(claim: Claim): Theorem[] {
    const attempts = this.attempts.flatMap(({ all }) => all);
    const found = [...this.accepted.values()].flatMap(({ declaration }): Theorem[] => {
      const [, name, bound] =
        new RegExp(`^${NAMESPACE}\\.(\\S+)(?: (\\d+))?$`).exec(declaration.statement) ?? [];
      const full = `${NAMESPACE}.${name}`;
      const isOurs =
        declaration.typeUses.includes(full) &&
        this.graph.resolve(declaration.module, full)?.module === this.port;
      const isStated = bound ? name === claim.upTo : [claim.always, claim.inRange].includes(name);
      if (!name || !isOurs || !isStated) return [];
      const attempt =
        declaration.module.origin &&
        attempts.find((one) => `${NAMESPACE}.${one.name}` === declaration.name);
      return [{ declaration, statement: name, bound: bound ? Number(bound) : undefined, attempt }];
    });
    return found.sort((a, b) => strengthOf(b, claim) - strengthOf(a, claim));
  }

  /** What running the translation printed, or an error. */
  outputOf(claim: Claim): string {
    return this.runs.said(this.graph, (key) => key === claim)[0] ?? '';
  }

  /** What Lean said of the attempts that failed. */
  failuresOf(claim: Claim): string[] {
    const broken = [...this.graph.reports]
      .flatMap(([{ name }, { messages }]) => ([SEMANTICS, TACTICS].includes(name) ? messages : []))
      .find(({ severity }) => severity === 'error');
    const said = this.attempts.flatMap((one) =>
      one.said(this.graph, (attempt) => attempt.claim === claim),
    );
    return broken
      ? [...said, `our tactics do not compile on this Lean, which is our fault: ${broken.text}`]
      : said;
  }

  /** The first error in a claim's own statements, or else in anything that was generated for the port. */
  errorIn(claim: Claim): string | undefined {
    const errors = this.graph.reports
      .get(this.port)!
      .messages.filter(({ severity }) => severity === 'error');
    const lines = this.port.source.split('\n');
    const first = lines.findIndex((line) => line.startsWith(`def ${claim.always} `));
    const isOwn = (line: number): boolean => line > first && line < first + claim.lines.length;
    return (
      errors.find(({ position }) => isOwn(position.line)) ??
      (this.outputOf(claim).startsWith('written') ? undefined : errors[0])
    )?.text;
  }

  get reports(): Graph['reports'] {
    return this.graph.reports;
  }
}
