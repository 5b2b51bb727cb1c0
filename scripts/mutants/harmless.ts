/** Mutants that change no answer that is compared, and why. These judgments are model-labelled. */
export const HARMLESS: Readonly<Record<string, Readonly<Record<string, string>>>> = {};
