import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { build } from 'esbuild';

const MODULE = 'src/admin/dashboard/assets.generated.ts';
/** A table with no imports, so that the dashboard and the server agree on each seller's time zone. */
const SHARED = 'src/platform/values/countries.ts';

/** Writes the dashboard's files into a source module, so that no build reads them from disk. Returns the bundled files. */
export async function bundleDashboard() {
  const { outputFiles, metafile } = await build({
    entryPoints: ['main.tsx', 'styles/index.css', 'icon.svg'].map((file) => ({
      in: `dashboard/${file}`,
      out: 'dashboard',
    })),
    loader: { '.svg': 'copy' },
    outdir: 'dist',
    write: false,
    bundle: true,
    minify: true,
    target: 'es2022',
    legalComments: 'none',
    metafile: true,
    logLevel: 'error',
  });
  const inputs = Object.keys(metafile.inputs);
  const serverFile = inputs.find((file) => file.startsWith('src/') && file !== SHARED);
  if (serverFile) throw new Error(`The dashboard may import only types from the server, but it bundles ${serverFile}`);
  const assets = Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
  const header = '// Written by tools/build/dashboard.js from dashboard/.';
  await writeFile(MODULE, `${header}\nexport const ASSETS: Record<string, string> = ${JSON.stringify(assets)};\n`);
  return inputs;
}
