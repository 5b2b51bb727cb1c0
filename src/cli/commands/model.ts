import type { Command } from 'commander';
import { addCheck } from './model/check.js';
import { addExport } from './model/export.js';
import { addRecord } from './model/record.js';

export function addModel(program: Command): void {
  const model = program
    .command('model')
    .description('mirror your own Lean model in your TypeScript');
  addCheck(model);
  addExport(model);
  addRecord(model);
}
