/** The version in package.json. */
export const RELEASE = '0.3.2';

/**
 * Names how the engine and the market decide a batch, so that `audit` knows which records it can run again. It is a hash
 * of what they decide in test/shared/market/revision.test.ts, which fails with the new value when that changes.
 */
export const REVISION = 'e158b5330295';
