/** What built code calls in place of the forms that only a real module has, and its probes. */
export const RUNTIME = {
  require: '__require',
  import: '__import',
  meta: '__importMeta',
  probe: '__probe',
  witness: '__witness',
  unexported: '__unexported',
} as const;

/** In the text of a witnessed function, its id follows this. */
export const FUNCTION_MARK = 'godel-mirror function ';
