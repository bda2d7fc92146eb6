/**
 * The latest version of any format. Version 2 only adds to version 1, so the one reader serves both. What version 2
 * left as it was (heads, the index, counters, ticks, announcements, deliveries) is still written as version 1, which
 * lets the two releases work side by side during a deploy.
 */
export const FORMAT_VERSION = 2;

/** Refuses what a later release wrote, so that a rollback fails loudly and damages nothing. */
export function checkVersion<Stored extends object>(stored: Stored, what: string): Stored {
  const { v } = stored as { v?: unknown };
  if (typeof v !== 'number' || v < 1 || v > FORMAT_VERSION)
    throw new Error(`${what} has format version ${v}, and this release reads up to ${FORMAT_VERSION}`);
  return stored;
}
