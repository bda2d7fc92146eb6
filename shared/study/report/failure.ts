import { html } from './html.ts';
import { page } from './page.ts';

/** The page that stands in for a report when `source`, such as a file's name, could not be replayed. */
export function renderFailure({ source, cause }: { readonly source: string; readonly cause: string }): string {
  return page(
    `Replay failed: ${source}`,
    html`<p class="note">crossdispatch replay</p>
      <h1>${source} could not be replayed</h1>
      <pre>${cause}</pre>
      <p>There are no partial results. Correct the file or the replay's options, then replay it again.</p>`,
  );
}
