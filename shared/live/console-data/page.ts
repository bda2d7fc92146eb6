import type { BuiltPage } from '#console-page';
import type { Market } from '../../market/config.ts';
import { tileOrigin } from '../../market/tiles.ts';
import { type Cacheable, cacheable } from './cacheable.ts';

/** Nothing, if the page has not been built. */
export async function servePage(markets: Iterable<Market>): Promise<Cacheable | undefined> {
  const page = await loadPage();
  return (
    page &&
    cacheable(page.html, {
      'content-type': 'text/html; charset=utf-8',
      // A reload always asks again, which is what the page tells its user to do after a deploy.
      'cache-control': 'public, max-age=300',
      'content-security-policy': securityPolicy(page, markets),
      // Tile servers often admit requests by their origin.
      'referrer-policy': 'strict-origin',
    })
  );
}

/**
 * package.json's `imports` maps this name to the build's output. Node finds it that way from the source and from
 * dist/ alike, and esbuild takes it into a Lambda's bundle.
 */
async function loadPage(): Promise<BuiltPage | undefined> {
  try {
    return (await import('#console-page')).default;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

/** The page may run its own script, call its own origin and show the markets' tiles, and nothing else. */
export function securityPolicy({ scriptHash, styleHash }: BuiltPage, markets: Iterable<Market>): string {
  const tileOrigins = new Set([...markets].flatMap(({ tileUrl }) => (tileUrl && tileOrigin(tileUrl)) ?? []));
  return [
    "default-src 'none'",
    `script-src '${scriptHash}'`,
    `style-src '${styleHash}'`,
    ['img-src data:', ...tileOrigins].join(' '),
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}
