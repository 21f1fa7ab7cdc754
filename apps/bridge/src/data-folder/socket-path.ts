import { createHash } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** macOS takes 103 bytes, and Linux 107. */
const LONGEST_PATH = 103;

/** Where commands reach a running bridge. Whoever may open it may read the keys beside it too. */
export function socketPathOf(dataDir: string): string {
  const path = join(dataDir, 'control.sock');
  if (process.platform !== 'win32' && Buffer.byteLength(path) <= LONGEST_PATH) return path;
  const name = `hap-bridge-${createHash('sha256').update(dataDir).digest('hex').slice(0, 24)}`;
  return process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : join(tmpdir(), `${name}.sock`);
}
