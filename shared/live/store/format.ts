/** The version of every item, record and message that this release writes. A change of shape adds a migration here. */
export const FORMAT_VERSION = 1;

/** Refuses what a later release wrote, so that a rollback fails loudly and damages nothing. */
export function checkVersion<Stored extends object>(stored: Stored, what: string): Stored {
  const { v } = stored as { v?: unknown };
  if (v !== FORMAT_VERSION)
    throw new Error(`${what} has format version ${v}, and this release reads ${FORMAT_VERSION}`);
  return stored;
}
