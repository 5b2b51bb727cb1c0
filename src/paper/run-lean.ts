import { RunError } from '../system/errors.js';
import { DEVELOPMENT, readDevelopment } from '../conformance/exporter/development.js';
import { findToolchain, type LeanOptions } from '../lean/find-toolchain.js';
import { inspect } from '../lean/inspect.js';
import { importClosure, makeModule, projectOf } from '../lean/project.js';

export interface LeanMessage {
  readonly severity: 'error' | 'warning' | 'information';
  readonly line: number;
  readonly column: number;
  readonly text: string;
}

export interface LeanRun {
  readonly toolchain: string;
  readonly messages: readonly LeanMessage[];
}

/**
 * Has Lean check some source text, which may import `GodelMirror`, and returns what it said.
 * @throws RunError if Lean cannot be run, or cannot load the imports.
 */
export async function runLean(source: string, options: LeanOptions = {}): Promise<LeanRun> {
  const toolchain = await findToolchain(options);
  const module = makeModule('Input', 'Input.lean', source);
  const project = importClosure(projectOf([...readDevelopment(DEVELOPMENT).values(), module]), [
    module.name,
  ]);
  const [reports] = await inspect(toolchain, [project]);
  const { crash, importError, messages, strictMessages } = reports!.get(module)!;
  const stopped = crash ?? importError;
  if (stopped) throw new RunError('lean-failed', `Lean could not check the text: ${stopped}`);
  const said = strictMessages.length > 0 ? strictMessages : messages;
  return {
    toolchain: toolchain.description,
    messages: said.map(({ severity, position, text }) => ({ severity, ...position, text })),
  };
}
