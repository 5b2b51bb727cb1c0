/** Builds a model as a shared library, which Lean's interpreter then calls in place of running it. */
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { writeSource } from '../lean/build/compile.js';
import { compileProjects, placeCompiled } from '../lean/build/inspect.js';
import { targetOf } from '../lean/build/lake.js';
import { sourceArguments } from '../lean/build/native.js';
import { type Job, NO_WANTS } from '../lean/build/plan.js';
import { MAX_DEPENDENCY_MODULES, type Target } from '../lean/load/setting.js';
import { projectOf, readModule } from '../lean/project.js';
import { leanFailure, runToEnd, type Toolchain } from '../lean/toolchain.js';
import { cached, withScratch } from '../system/cache/cache.js';
import { InputError } from '../system/errors.js';
import { hashOf } from '../system/hash.js';
import { codeVersion, packagePath } from '../system/package.js';
import type { Command } from '../system/processes/child.js';
import { type ModelProject, PROGRAMS, wireModule } from './project.js';

const LIBRARY = 'model.so';

/** Each file counts its work. `charge` is the interpreter's, and throws once the fuel is used up. */
const HEADER = `#include <lean/lean.h>
extern size_t godel_mirror_ticks;
void godel_mirror_settle(void);
#define PAY(n) if (LEAN_UNLIKELY((godel_mirror_ticks += (n)) > 250000)) godel_mirror_settle();
#define PAY_EACH(n) PAY(lean_is_scalar(n) && lean_unbox(n) < UINT32_MAX / 16 ? 16 * lean_unbox(n) : UINT32_MAX)
`;

const METER = `
size_t godel_mirror_ticks;
static lean_object *charge;
void godel_mirror_settle(void) {
  size_t due = godel_mirror_ticks;
  godel_mirror_ticks = 0;
  if (!charge) return;
  lean_inc(charge);
  lean_dec(lean_apply_1(charge, lean_usize_to_nat(due)));
}
uint8_t godel_mirror_start(lean_object *next) {
  if (charge) lean_dec(charge);
  charge = next;
  godel_mirror_ticks = 0;
  return 1;
}
`;

/** Library functions whose cost grows with a number, by the place of that number. As in `Meter.lean`. */
const COSTLY = [
  'l_List_range|l_List_finRange|l_List_replicateTR___redArg|l_Array_range|l_Array_ofFn___redArg|lean_mk_array|lean_mk_empty_array_with_capacity',
  'lean_nat_pow|l_Int_pow|lean_nat_shiftl|l___private_Init_Data_List_Impl_0__List_range_x27TR_go|l_List_range_x27TR_go|l_Array_range_x27',
].map(
  (names, place) =>
    new RegExp(`^\\w+ = (?:${names})\\(${'\\w+, '.repeat(place)}(\\w+)[,)].*$`, 'gm'),
);

/** Lean starts each function with the label `_start`, and a loop jumps back to it. */
function metered(code: string): string {
  const paying = COSTLY.reduce((text, call) => text.replace(call, 'PAY_EACH($1) $&'), code);
  return HEADER + paying.replace(/^_start:$/gm, '$& PAY(1)');
}

async function output(toolchain: Toolchain, command: Command): Promise<string> {
  const outcome = await runToEnd(command, toolchain.timeoutSeconds);
  if (outcome.succeeded) return outcome.output;
  throw leanFailure('the model cannot be built as machine code', outcome);
}

/** The paths of the C files. Lake names its modules' functions in its own way, so it has to give those. */
async function codeOf(
  toolchain: Toolchain,
  jobs: readonly Job[],
  folder: string,
): Promise<string[]> {
  const lakes = jobs.flatMap(({ lakeStem, module }) =>
    lakeStem === undefined ? [] : `${targetOf(module)}:c`,
  );
  const listed =
    lakes.length > 0 &&
    (await output(toolchain, toolchain.lake!(['query', ...lakes], toolchain.lakeRoot!)));
  const paths = listed
    ? listed.split(/\r?\n/).filter((line) => line.endsWith('.c') && isAbsolute(line))
    : [];
  placeCompiled(jobs, folder);
  for (const { module } of jobs.filter(({ lakeStem }) => lakeStem === undefined)) {
    writeSource(join(folder, module.name), module);
    const args = ['-c', `./${module.name}.c`, ...sourceArguments(module)];
    await output(toolchain, await toolchain.lean(args, folder));
    paths.push(join(folder, `${module.name}.c`));
  }
  return paths;
}

async function link(toolchain: Toolchain, jobs: readonly Job[], folder: string): Promise<string> {
  toolchain.onProgress('Lean is building the model as machine code');
  const texts = (await codeOf(toolchain, jobs, folder)).map((path) =>
    metered(readFileSync(path, 'utf8')),
  );
  const files = [...texts, HEADER + METER].map((text, index) => {
    writeFileSync(join(folder, `metered-${index}.c`), text);
    return `metered-${index}.c`;
  });
  const flags = ['-shared', '-O3', '-fexceptions', '-DNDEBUG', '-DLEAN_EXPORTING', '-o', LIBRARY];
  const lean = await toolchain.lean([...flags, ...files], folder);
  await output(toolchain, { ...lean, file: lean.file.replace(/lean(\.exe)?$/, 'leanc$1') });
  return join(folder, LIBRARY);
}

/** @throws InputError if it imports too much to compile; RunError if Lean or the C compiler fails. */
export async function withMachineCode(
  toolchain: Toolchain,
  model: ModelProject,
  { isTooLarge }: Target,
): Promise<ModelProject> {
  if (isTooLarge) {
    const cause = `--compiled builds all that the model imports, and that is over the limit of ${MAX_DEPENDENCY_MODULES} modules`;
    throw new InputError(
      'limit',
      cause,
      undefined,
      'move the definitions to a file with fewer imports',
    );
  }
  const ticks = readModule(packagePath(`${PROGRAMS}/machine-code`), 'GodelMirrorTicks');
  const [plan] = await compileProjects(
    toolchain,
    [projectOf([{ ...ticks, origin: 'generated' }])],
    { wants: NO_WANTS },
  );
  const jobs = [...model.jobs, ...plan!.jobs];
  const wire = wireModule().name;
  const own = jobs.filter(({ module }) => module.name !== wire);
  const key = hashOf([toolchain.cacheKey, ...codeVersion(), ...own.map((job) => job.key)]);
  const entry = await cached(`machine-code/${key}`, (draft) =>
    withScratch(async (folder) =>
      copyFileSync(await link(toolchain, own, folder), join(draft, LIBRARY)),
    ),
  );
  return { ...model, jobs, machineCode: join(entry, LIBRARY) };
}
