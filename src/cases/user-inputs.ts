import { didYouMean, InputError } from '../system/errors.js';
import type { Examples } from '../port/implementation.js';
import { UserModule } from '../port/user-module.js';
import type { ModelFunction } from '../values/model-function.js';
import { isSpeltAs } from '../pairing/names.js';
import { plainCall } from '../shapes/plain.js';
import { type CallShape, isConverted } from '../shapes/shape.js';
import type { Integers } from '../values/dialect.js';

/** The module that `--inputs` names. */
export class UserInputs {
  private readonly module: UserModule;
  private names: readonly string[] = [];

  constructor(
    private readonly path: string,
    private readonly integers: Integers,
  ) {
    this.module = new UserModule({ impl: path });
  }

  async load(): Promise<void> {
    this.names = [...(await this.module.outline()).exports!.keys()];
  }

  /** They may be in the port's shapes, unless those need a config, or in the plain ones. */
  async examplesOf(
    modelFunction: ModelFunction,
    shape: CallShape | undefined,
    seed: number,
    count: number,
  ): Promise<Examples> {
    const name =
      this.names.find((one) => one === modelFunction.export) ??
      this.names.find((one) => isSpeltAs(modelFunction, one));
    if (name === undefined) return {};
    const plain = plainCall(modelFunction.signature, this.integers);
    const paired = {
      ...modelFunction,
      export: name,
      shape: shape && !isConverted(shape) ? shape : plain,
    };
    return this.module.ask(paired, 'inputs', seed, count, plain);
  }

  /** Inputs under a misspelt name would be dropped without a word. */
  refuseUnknown(exported: readonly string[], definitions: readonly { name: string }[]): void {
    const unknown = this.names.find(
      (name) => !exported.includes(name) && !definitions.some((one) => isSpeltAs(one, name)),
    );
    if (unknown === undefined) return;
    const message = `${this.path} has inputs for ${unknown}, and there is no such function`;
    throw new InputError('usage', message, undefined, didYouMean(unknown, exported));
  }

  close(): void {
    this.module.close();
  }
}
