export interface Access {
  readonly market: string;
  readonly key: string;
}

const STORAGE_KEY = 'crossdispatch';

/** From the link's fragment, which no server sees and which is taken out of the address bar, or from before a reload. */
export function findAccess(): Partial<Access> {
  const fragment = location.hash.slice(1);
  if (fragment) history.replaceState(null, '', location.pathname);
  const fields = new URLSearchParams(fragment || withStorage((storage) => storage.getItem(STORAGE_KEY)) || '');
  return { market: fields.get('market') ?? undefined, key: fields.get('key') ?? undefined };
}

export function rememberAccess({ market, key }: Access): void {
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
