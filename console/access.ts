import { fragment, writeFragment } from './link.ts';

export interface Access {
  readonly market: string;
  readonly key: string;
}

const STORAGE_KEY = 'crossdispatch';

/** From the link's fragment, which no server sees, or from earlier in this tab. A key is taken out of the address bar. */
export function findAccess(): Partial<Access> {
  const linked = fragment();
  const stored = new URLSearchParams(withStorage((storage) => storage.getItem(STORAGE_KEY)) ?? '');
  const field = (name: keyof Access): string | undefined => linked.get(name) ?? stored.get(name) ?? undefined;
  if (linked.has('key')) writeFragment({ key: undefined });
  return { market: field('market'), key: field('key') };
}

export function rememberAccess({ market, key }: Access): void {
  writeFragment({ market });
  withStorage((storage) => storage.setItem(STORAGE_KEY, String(new URLSearchParams({ market, key }))));
}

export function forgetAccess(): void {
  withStorage((storage) => storage.removeItem(STORAGE_KEY));
}

/** A browser that blocks storage throws. The console still works there, and asks again after a reload. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
