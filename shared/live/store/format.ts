/**
 * The latest version of the items, batch records and market messages. Each version only adds to the one before, so one
 * reader serves them all. A release does not write this version until its deploy is complete: see upgrade.ts.
 */
export const FORMAT_VERSION = 3;

/** Refuses what a later release wrote, so that going back to an earlier release fails loudly and damages nothing. */
export function checkVersion<Stored extends object>(stored: Stored, what: string): Stored {
  const { v } = stored as { v?: unknown };
  if (typeof v !== 'number' || v < 1 || v > FORMAT_VERSION)
    throw new Error(`${what} has format version ${v}, and this release reads up to ${FORMAT_VERSION}`);
  return stored;
}
