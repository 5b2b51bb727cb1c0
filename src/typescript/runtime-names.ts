/** What built code calls in place of the forms that only a real module has, and its probes. */
export const RUNTIME = {
  require: '__require',
  import: '__import',
  meta: '__importMeta',
  probe: '__probe',
} as const;
