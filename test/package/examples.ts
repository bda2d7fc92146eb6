import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');

const exampleIn = (page) => /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs', page), 'utf8'))[1];

export const libraryExample = exampleIn('library.md');
export const clientExample = exampleIn('client.md');
export const cdkExample = exampleIn('deploying.md');

/** The library's example ends in a comment that shows what it prints. */
export const libraryOutput = /\/\/ (.*\n)$/.exec(libraryExample)[1];
