import { ExportedModel } from '../../src/folder/read.js';
import { plainCall } from '../../src/shapes/plain.js';
import { packagePath } from '../../src/system/package.js';

export const MONEY = new ExportedModel(packagePath('examples/money/mirror'));

/** One of the money example's functions, for a port whose types say nothing. */
export function plainlyPaired(name) {
  const modelFunction = MONEY.modelFunctions.find((one) => one.export === name);
  return { ...modelFunction, shape: plainCall(modelFunction.signature, 'bigint') };
}
