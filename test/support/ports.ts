import { ExportedModel } from '../../src/model/folder/read.js';
import { plainCall } from '../../src/model/shapes/plain.js';
import { packagePath } from '../../src/system/package.js';

export const MONEY = new ExportedModel(packagePath('examples/money/mirror'));

/** One of the money example's functions, for a port whose types say nothing. */
export function plainlyPorted(name) {
  const mirror = MONEY.mirrors.find((one) => one.export === name);
  return { ...mirror, shape: plainCall(mirror.signature, 'bigint') };
}
