import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../system/errors.js';
import { SEMANTICS, type Semantics } from '../calculus/reduction/semantics.js';
import { DIGESTS } from '../conformance/digests/file.js';
import {
  caseLines,
  fileOf,
  FIXTURE_NAMES,
  FIXTURES,
  type FixtureTexts,
  followsSources,
  formatManifest,
  isSemantics,
  MANIFEST,
  parseLines,
  readFixture,
  readManifest,
} from '../conformance/fixtures/set.js';
import { DEVELOPMENT, sourceHash } from '../conformance/exporter/development.js';
import { exportFixtures } from './export.js';
import { Exporter } from '../conformance/exporter/questions.js';
import { findToolchain, type LeanOptions } from '../lean/find-toolchain.js';
import type { Toolchain } from '../lean/toolchain.js';
import { SOME_SEMANTICS } from '../conformance/conform.js';
import { LEAN_RULES } from '../lean/options.js';
import { checkOptions, FLAG, type Rules, TEXT, wholeNumber } from '../system/options.js';
import { isCheckout } from '../system/package.js';
import { formatDocument } from '../system/schemas.js';
import { writeFiles } from '../system/files/write-files.js';
import { carriedDigests, deriveDigests, digestDrift } from './digests.js';
import { recheckSample } from './kernel-sample.js';
import { auditDevelopment, type DevelopmentAudit } from './self-audit.js';

export interface FixturesOptions extends LeanOptions {
  /** The folder to write or check. An installed package needs one to write to. */
  readonly out?: string;
  /** Write nothing; report where the folder differs from what Lean exports. */
  readonly check?: boolean;
  /** Derive every digest anew, or under `check` a sample of them. */
  readonly deep?: boolean;
  /** The size to derive digests to; 10 by default. */
  readonly size?: number;
  /** Under `check`, the semantics whose traces to compare. A set is always written whole. */
  readonly semantics?: readonly Semantics[];
  /** The folder of Lean sources to export from. */
  readonly leanRoot?: string;
}

const RULES: Rules<FixturesOptions> = {
  ...LEAN_RULES,
  out: TEXT,
  check: FLAG,
  deep: FLAG,
  size: wholeNumber(5, 16),
  semantics: SOME_SEMANTICS,
  leanRoot: TEXT,
};

export interface FixturesResult {
  readonly toolchain: string;
  readonly folder: string;
  readonly written: boolean;
  readonly theorems: number;
  readonly cases: number;
  /** Exported steps that the kernel confirmed. */
  readonly rechecked: number;
  /** Faults of the development, which stop the export, or drift. */
  readonly problems: readonly string[];
}

async function exportChecked(toolchain: Toolchain, root: string): Promise<FixtureTexts> {
  const files = await exportFixtures(toolchain, root);
  const entries = FIXTURE_NAMES.map((name) => {
    const text = files.get(fileOf(name)) ?? '';
    const place = `Lean's ${fileOf(name)}`;
    if (parseLines(name, text, place).length === 0) {
      throw new InputError('format', `${place} is empty`);
    }
    return [name, text];
  });
  return Object.fromEntries(entries) as FixtureTexts;
}

function drift(
  folder: string,
  texts: FixtureTexts,
  { leanRoot, semantics = SEMANTICS }: FixturesOptions,
): string[] {
  if (!existsSync(join(folder, MANIFEST))) return [`${join(folder, MANIFEST)} is missing`];
  const manifest = readManifest(folder);
  const faults = FIXTURE_NAMES.filter(
    (name) => !isSemantics(name) || semantics.includes(name),
  ).flatMap((name) => {
    const { path, text, fault } = readFixture(folder, manifest, name);
    const [stored, fresh] = [caseLines(text ?? ''), caseLines(texts[name])];
    const index = [...fresh, undefined].findIndex((line, i) => line !== stored[i]);
    if (text === undefined || index < 0) return fault ?? [];
    return `${path}:${index + 1} has drifted\n  stored: ${stored[index] ?? 'nothing'}\n  Lean:   ${fresh[index] ?? 'nothing'}`;
  });
  const isStale =
    followsSources(folder, leanRoot) && manifest.sourceHash !== sourceHash(leanRoot ?? DEVELOPMENT);
  return isStale
    ? [...faults, `${join(folder, MANIFEST)} is stale: the Lean sources have changed`]
    : faults;
}

export async function regenerateWith(
  toolchain: Toolchain,
  options: FixturesOptions,
  development?: DevelopmentAudit,
): Promise<FixturesResult> {
  const { out: folder = FIXTURES, leanRoot: root = DEVELOPMENT, check, deep, size = 10 } = options;
  const audit = development ?? (await auditDevelopment(toolchain, root));
  const refusal = {
    toolchain: toolchain.description,
    folder,
    written: false,
    cases: 0,
    rechecked: 0,
    ...audit,
  };
  if (audit.problems.length > 0) return refusal;

  const texts = await exportChecked(toolchain, root);
  const cases = Object.values(texts).reduce((sum, text) => sum + caseLines(text).length, 0);
  const result = { ...refusal, cases, ...(await recheckSample(toolchain, root, texts)) };
  if (result.problems.length > 0) return result;
  const lean = new Exporter(toolchain, root);
  try {
    if (check) {
      const problems = [
        ...drift(folder, texts, options),
        ...(await digestDrift(lean, folder, deep)),
      ];
      return { ...result, problems };
    }
    const digests = deep ? await deriveDigests(lean, size) : await carriedDigests(lean, folder);
    const origin = { toolchain: toolchain.description, sourceHash: sourceHash(root) };
    writeFiles([
      ...FIXTURE_NAMES.map((name) => [join(folder, fileOf(name)), texts[name]] as const),
      ...(digests ? [[join(folder, DIGESTS), formatDocument('digests', digests)] as const] : []),
      [join(folder, MANIFEST), formatManifest(texts, origin)],
    ]);
    return { ...result, written: true, problems: await digestDrift(lean, folder) };
  } finally {
    lean.close();
  }
}

/**
 * Audits the Lean development, has it export the fixtures, and writes them or checks the stored
 * ones against them. Nothing is written unless all of it succeeded.
 */
export async function regenerateFixtures(options: FixturesOptions = {}): Promise<FixturesResult> {
  checkOptions('regenerateFixtures', options, RULES);
  if (!options.check && options.out === undefined && !isCheckout()) {
    throw new InputError(
      'usage',
      'an installed package is never written to; name a folder with --out',
    );
  }
  return regenerateWith(await findToolchain(options), options);
}
