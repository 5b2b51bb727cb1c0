import { didYouMean, InputError } from '../system/errors.js';
import type { Examples } from '../port/implementation.js';
import { UserModule } from '../port/user-module.js';
import type { ModelFunction } from '../values/model-function.js';
import { isSpeltAs } from '../pairing/names.js';
import { type CaseOptions, settingsOf } from '../settings/options.js';
import { plainCall } from '../shapes/plain.js';
import { type CallShape, isConverted } from '../shapes/shape.js';
import type { Integers } from '../values/dialect.js';

/** The module that `--inputs` names. */
export class UserInputs {
  private readonly module: UserModule;
  private names: readonly string[] = [];

  private constructor(
    private readonly path: string,
    private readonly integers: Integers,
  ) {
    this.module = new UserModule({ impl: path });
  }

  /** Loads the module, if one is named, for as long as `action` runs. */
  static async use<T>(
    options: CaseOptions,
    action: (inputs?: UserInputs) => Promise<T>,
  ): Promise<T> {
    if (options.inputs === undefined) return action();
    const inputs = new UserInputs(options.inputs, settingsOf(options).integers);
    try {
      inputs.names = [...(await inputs.module.outline()).exports!.keys()];
      return await action(inputs);
    } finally {
      inputs.module.close();
    }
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
  refuseUnknown(
    functions: readonly ModelFunction[],
    definitions: readonly { name: string }[],
  ): void {
    const exported = functions.map((one) => one.export);
    const unknown = this.names.find(
      (name) => !exported.includes(name) && !definitions.some((one) => isSpeltAs(one, name)),
    );
    if (unknown === undefined) return;
    const message = `${this.path} has inputs for ${unknown}, and there is no such function`;
    throw new InputError('usage', message, undefined, didYouMean(unknown, exported));
  }
}
