import { build } from 'esbuild';

/** Runs esbuild, and gives its account of the files that it read and wrote. */
export async function bundle(options) {
  const { metafile } = await build({
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    // A migration is recorded under its class's name.
    keepNames: true,
    metafile: true,
    logLevel: 'error',
    ...options,
  });
  return metafile;
}
