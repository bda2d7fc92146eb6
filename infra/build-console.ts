import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import type { BuiltPage } from '#console-page';

const root = join(import.meta.dirname, '..');

/** Makes the console one document, with its script and style inside, and writes it as the module `#console-page`. */
export async function buildConsole(): Promise<void> {
  const [script, style] = await Promise.all([bundle('main.ts'), bundle('styles/index.css')]);
  const html = readFileSync(join(root, 'console/index.html'), 'utf8')
    .replace('<!-- style -->', () => `<style>${style.code}</style>`)
    .replace('<!-- script -->', () => `<script>${script.code}</script>`)
    .replace('<!-- licences -->', () => `<!--\n${licencesOf([...script.inputs, ...style.inputs])}-->`);
  const page: BuiltPage = { html, scriptHash: hashOf(script.code), styleHash: hashOf(style.code) };
  mkdirSync(join(root, 'dist'), { recursive: true });
  writeFileSync(join(root, 'dist/console-page.js'), `export default ${JSON.stringify(page)};\n`);
}

async function bundle(entry: string): Promise<{ code: string; inputs: string[] }> {
  const { outputFiles, metafile } = await build({
    entryPoints: [`console/${entry}`],
    absWorkingDir: root,
    bundle: true,
    minify: true,
    target: 'es2023',
    // Leaflet's style names images for controls that the page does not use.
    loader: { '.png': 'empty' },
    // The licences are included whole instead.
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  return { code: outputFiles[0]!.text, inputs: Object.keys(metafile.inputs) };
}

function licencesOf(inputs: readonly string[]): string {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [...packages]
    .map((folder) => {
      const { name, version } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
      return `This page includes ${name} ${version}.\n\n${readFileSync(join(root, folder, 'LICENSE'), 'utf8')}\n`;
    })
    .join('\n');
}

const hashOf = (code: string): string => `sha256-${createHash('sha256').update(code).digest('base64')}`;
