import { execFile } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Variables } from '../../support/recibo-process.js';

/** A reader's project, in which `npx recibo` is the built command. */
export class Reader {
  readonly folder = mkdtempSync(join(tmpdir(), 'recibo-manual-'));

  constructor() {
    // Under root, PostgreSQL runs as another user.
    chmodSync(this.folder, 0o755);
    mkdirSync(this.path('node_modules/.bin'), { recursive: true });
    symlinkSync(resolve('dist/bin/recibo.js'), this.path('node_modules/.bin/recibo'));
    this.write('.curlrc', 'fail-with-body\nsilent\nnoproxy = "*"\n');
  }

  path(name: string) {
    return join(this.folder, name);
  }

  write(name: string, content: string) {
    writeFileSync(this.path(name), content);
  }

  /** Stops at the first command that fails. */
  run(script: string, variables: Variables) {
    const { PATH, RECIBO_POSTGRES_BIN } = process.env;
    const env = { PATH, RECIBO_POSTGRES_BIN, HOME: this.folder, npm_config_offline: 'true', ...variables };
    return new Promise((done) =>
      execFile('bash', ['-ec', script], { cwd: this.folder, env }, (error, stdout, stderr) =>
        done({ code: error ? error.code : 0, output: stdout + stderr }),
      ),
    );
  }

  leave() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
