// Keeps sessions as files in a folder, so that they outlast a restart and several processes share them.
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import session from 'express-session';

export class FileStore extends session.Store {
  constructor(folder) {
    super();
    this.folder = folder;
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  }

  get(id, done) {
    const file = this.fileOf(id);
    done(null, existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined);
  }

  set(id, data, done) {
    const draft = this.fileOf(randomUUID());
    writeFileSync(draft, JSON.stringify(data));
    renameSync(draft, this.fileOf(id));
    done();
  }

  destroy(id, done) {
    rmSync(this.fileOf(id), { force: true });
    done();
  }

  fileOf(id) {
    return join(this.folder, `${encodeURIComponent(id)}.json`);
  }
}
