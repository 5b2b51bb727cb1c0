import { DEVELOPMENT } from '../conformance/exporter/development.js';
import { findToolchain, type LeanOptions } from '../lean/find-toolchain.js';
import { LEAN_RULES } from '../lean/options.js';
import { makeModule } from '../lean/project.js';
import { checkArgument, checkOptions, TEXT } from '../system/options.js';
import { compileOver } from './generated.js';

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
  checkArgument('the source', source, TEXT);
  checkOptions('runLean', options, LEAN_RULES);
  const toolchain = await findToolchain(options);
  const module = makeModule('Input', 'Input.lean', source);
  const { messages } = (await compileOver(toolchain, DEVELOPMENT, module)).get(module)!;
  return {
    toolchain: toolchain.description,
    messages: messages.map(({ severity, position, text }) => ({ severity, ...position, text })),
  };
}
