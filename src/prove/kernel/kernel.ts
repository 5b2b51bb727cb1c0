/** Puts a port's claims to Lean, and reads what the kernel accepted. */
import { type Accepted, acceptedIn } from '../../audit/accepted.js';
import { type Declaration, Graph } from '../../audit/graph.js';
import { inspect } from '../../lean/build/inspect.js';
import { NO_WANTS } from '../../lean/build/plan.js';
import { importClosure, type Module, type Project, projectOf } from '../../lean/project.js';
import type { Toolchain } from '../../lean/toolchain.js';
import { NAMESPACE, seeing } from '../lean-source.js';
import type { Claim, Claims } from '../statement/claim.js';
import {
  type Attempt,
  attemptLine,
  attemptsAt,
  calleesFirst,
  calleesOf,
  lemmasFor,
  strengthOf,
} from './attempts.js';
import { constantsCommand, constantsIn, type Run } from './cases.js';
import { Commands } from './commands.js';
import { type Layout, layOut } from './layout.js';
import {
  generated,
  importLine,
  library,
  nameFor,
  PORT,
  RUNNER,
  SEMANTICS,
  TACTICS,
} from './modules.js';

export interface Submission {
  /** The model, and those of its modules that have the definitions. */
  readonly project: Project;
  readonly imports: readonly string[];
  readonly claims: Claims;
  readonly runs: ReadonlyMap<Claim, Run>;
  /** The claims to find proofs of. */
  readonly attempted: readonly Claim[];
  /** Modules with proofs by hand, which import {@link PORT}. */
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

/** What Lean is asked to run for a claim. */
export type Trial = 'cases' | 'constants';

const RETRIES = 'GodelMirrorPortRetries';

const proofName = ({ stem }: Claim): string => nameFor('Proof', stem);

function attemptsFor(
  claims: readonly Claim[],
  lemmas: (claim: Claim) => string[],
  ending = '',
): [Attempt, string][] {
  return claims.flatMap((claim) =>
    attemptsAt(claim, ending).map((one): [Attempt, string] => [
      one,
      attemptLine(one, lemmas(claim)),
    ]),
  );
}

export class Kernel {
  private readonly layout: Layout;
  /** Each claim is stated, and proved, in a module of its own, and run on its cases in another. */
  private readonly proofs: Map<Claim, Commands<Attempt>>;
  private readonly trials: Map<Claim, Commands<Trial>>;
  private readonly port: Module;
  private retries: Commands<Attempt> | undefined;
  private graph = new Graph(new Map());
  private accepted = new Map<string, Accepted>();

  constructor(readonly submission: Submission) {
    const { claims, imports, runs } = submission;
    const seesPrivate = claims.all.some(({ module }) => module !== undefined);
    this.layout = layOut(claims, [...imports, seesPrivate ? TACTICS : SEMANTICS]);
    this.proofs = new Map(claims.all.map((claim) => [claim, this.proofOf(claim)]));
    this.trials = new Map(Array.from(runs, ([claim, run]) => [claim, this.trialsOf(claim, run)]));
    this.port = generated(PORT, [SEMANTICS, ...claims.all.map(proofName)].map(importLine));
  }

  private proofOf(claim: Claim): Commands<Attempt> {
    const { attempted } = this.submission;
    const { imports, lines } = this.layout.preambleOf(claim);
    const own = attempted.filter((one) => one === claim);
    const tools = own.flatMap(() => [TACTICS, ...calleesOf(claim, attempted).map(proofName)]);
    return new Commands(
      proofName(claim),
      { imports: [...new Set([...imports, ...tools])], lines: [...lines, ...claim.lines] },
      attemptsFor(own, () => lemmasFor(claim, attempted)),
    );
  }

  private trialsOf(claim: Claim, { command }: Run): Commands<Trial> {
    const { imports, lines } = this.layout.preambleOf(claim);
    // Its copies of the definitions get other names, so that one start of our reader can take both modules.
    const name = nameFor('Cases', claim.stem);
    const preamble = { imports: [...imports, RUNNER], lines: [`namespace ${name}`, ...lines] };
    const commands: [Trial, string][] = [['cases', [...seeing(claim.module), command].join(' ')]];
    if (constantsIn(claim.code).length > 0) {
      commands.push(['constants', constantsCommand(claim)]);
    }
    return new Commands(name, preamble, commands);
  }

  private get attempts(): Commands<Attempt>[] {
    return [...this.proofs.values(), ...(this.retries ? [this.retries] : [])];
  }

  /** All that {@link check} compiles. */
  get project(): Project {
    const { project, byHand } = this.submission;
    const files = [...this.trials.values(), ...this.attempts];
    const all = projectOf([
      ...[...project.values(), ...library(), ...this.layout.shared, this.port],
      ...[...files.map(({ module }) => module), ...byHand],
    ]);
    const roots = files.filter((file) => file.all.length > 0).map(({ module }) => module);
    return importClosure(
      all,
      [...roots, ...byHand].map(({ name }) => name),
    );
  }

  private async compile(toolchain: Toolchain): Promise<void> {
    const onProgress = (step: string): void => toolchain.onProgress(`Proving the port: ${step}`);
    const [reports] = await inspect({ ...toolchain, onProgress }, [this.project], {
      wants: NO_WANTS,
    });
    this.graph = new Graph(reports!);
    const modules = [...this.attempts.map(({ module }) => module), ...this.submission.byHand];
    this.accepted = acceptedIn(
      this.graph,
      modules.filter((module) => reports!.has(module)),
    );
  }

  /** What calls a function that was proved by hand is then tried again, with that proof. */
  async check(toolchain: Toolchain): Promise<void> {
    await this.compile(toolchain);
    const { claims, attempted, byHand } = this.submission;
    const helps = (claim: Claim): Theorem[] =>
      calleesOf(claim, claims.all).flatMap((callee) =>
        this.theoremsOf(callee).filter(({ attempt }) => !attempt),
      );
    const open = attempted.filter(
      (claim) => this.theoremsOf(claim).length === 0 && helps(claim).length > 0,
    );
    if (open.length === 0) return;
    const lemmas = (claim: Claim): string[] => [
      ...helps(claim).map(({ declaration }) => `_root_.${declaration.name}`),
      ...lemmasFor(claim, attempted),
      ...lemmasFor(claim, open, '_too'),
    ];
    const imports = [PORT, TACTICS, ...byHand.map(({ name }) => name)];
    const commands = attemptsFor(calleesFirst(open), lemmas, '_too');
    this.retries = new Commands(RETRIES, { imports, lines: [] }, commands);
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
        this.graph.resolve(declaration.module, full)?.module === this.proofs.get(claim)!.module;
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
  outputOf(claim: Claim, trial: Trial = 'cases'): string {
    return this.trials.get(claim)?.said(this.graph, (key) => key === trial)[0] ?? '';
  }

  /** What Lean said of the attempts that failed. */
  failuresOf(claim: Claim): string[] {
    const broken = [...this.graph.reports]
      .flatMap(([{ name }, { messages }]) => ([SEMANTICS, TACTICS].includes(name) ? messages : []))
      .find(({ severity }) => severity === 'error');
    const isOwn = (attempt: Attempt): boolean => attempt.claim === claim;
    const said = this.attempts
      .filter(({ all }) => all.some(isOwn))
      .flatMap((one) => one.said(this.graph, isOwn));
    return broken
      ? [...said, `our tactics do not compile on this Lean, which is our fault: ${broken.text}`]
      : said;
  }

  /** The first error in a claim's statements, or in the definitions that they use. An attempt leaves none. */
  errorIn(claim: Claim): string | undefined {
    const { module } = this.proofs.get(claim)!;
    const used = importClosure(projectOf([module, ...this.layout.shared]), [module.name]);
    return [...this.layout.shared.filter(({ name }) => used.has(name)), module]
      .flatMap((one) => this.graph.reports.get(one)?.messages ?? [])
      .find(({ severity }) => severity === 'error')?.text;
  }

  get reports(): Graph['reports'] {
    return this.graph.reports;
  }
}
