import { join } from 'node:path';
import { SEMANTICS, type Semantics } from '../calculus/reduction/semantics.js';
import { CATALOGUE } from '../claims/catalogue.js';
import { conform } from '../conformance/conform.js';
import { fileOf, FIXTURES } from '../conformance/fixtures/set.js';
import type { Conformance } from '../conformance/ledger.js';
import { DEVELOPMENT, EXPORTER } from '../conformance/exporter/development.js';
import { findToolchain, type LeanOptions } from '../lean/find-toolchain.js';
import { inspect } from '../lean/build/inspect.js';
import type { Module } from '../lean/project.js';
import type { Toolchain } from '../lean/toolchain.js';
import { readText } from '../system/files/read-text.js';
import { auditClaimsWith, type ClaimAudit } from './claims.js';
import { EngineClaims, type EngineProof } from './engine/proof.js';
import { exportFixtures } from './export.js';
import { type FixturesResult, regenerateWith } from './fixtures.js';
import { withDevelopment } from './generated.js';
import { kernelSample } from './kernel-sample.js';
import { auditDevelopment } from './self-audit.js';
import { attemptsFor, verdictsModule } from './verdicts.js';

export interface Verification {
  readonly fixtures: FixturesResult;
  readonly conformance: Conformance;
  readonly claims: ClaimAudit;
  readonly engine: EngineProof;
}

/** Compiles in one go all that the later steps will find in the cache, if nothing has drifted. */
async function compileAhead(toolchain: Toolchain, engine: EngineClaims): Promise<void> {
  const modules = [verdictsModule(attemptsFor(CATALOGUE)), ...engine.project.values()];
  try {
    const stored = SEMANTICS.map((semantics) => [
      semantics,
      readText(join(FIXTURES, fileOf(semantics))),
    ]);
    modules.push(kernelSample(Object.fromEntries(stored) as Record<Semantics, string>).module);
  } catch {
    // Damaged fixtures are for the later steps to report.
  }
  let exporting: Promise<unknown> | undefined;
  // The last proofs wait for one another, which leaves a core free. A later step reports any fault.
  const onBuilt = ({ name }: Module): void => {
    if (name === EXPORTER) {
      exporting = exportFixtures(toolchain, DEVELOPMENT).catch(() => undefined);
    }
  };
  await inspect(toolchain, [withDevelopment(DEVELOPMENT, modules)], { onBuilt }).finally(
    () => exporting,
  );
}

/** The whole job: Lean proves and exports, the engine is compared and proved, and the claims are audited. */
export async function verify(options: LeanOptions): Promise<Verification> {
  const toolchain = await findToolchain(options);
  const engine = await EngineClaims.translate(DEVELOPMENT);
  await compileAhead(toolchain, engine);
  const development = await auditDevelopment(toolchain, DEVELOPMENT);
  const fixtures = await regenerateWith(toolchain, { check: true }, development);
  return {
    fixtures,
    conformance: await conform(options),
    claims: await auditClaimsWith(toolchain, {}, development),
    engine: await engine.prove(toolchain),
  };
}
