/** What one run may use. docs/sandbox.md states the same figures. */
export const LIMITS = {
  /** Python is interrupted after this long, and can still say which line it was on. */
  seconds: 2,
  /** Code that cannot be interrupted, or swallows the interruption, is cut off this much later. */
  graceSeconds: 0.4,
  heapMegabytes: 256,
  scratchMegabytes: 16,
  outputCharacters: 20_000,
  /** Truth tests and skipped operands that one explanation records. */
  steps: 1000,
  /** On the user's own Python, where importing a large package takes seconds. */
  localSeconds: 30,
} as const;
