// A scratch folder and child programs, which all go when the benchmark ends.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const BRIDGE_PROGRAM = join(import.meta.dirname, '../apps/bridge/dist/main.js');
export const folder = mkdtempSync(join(tmpdir(), 'hapstack-bench-'));

const children = new Set();
process.on('SIGINT', () => process.exit(130));
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

export function save(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Gives the process and its log so far, once that matches each of the patterns. */
export function startProgram(program, words, ...patterns) {
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  const child = spawn(program, words, { env, stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
  children.add(child);
  child.on('exit', () => children.delete(child));
  return new Promise((resolve, reject) => {
    let log = '';
    child.stderr.on('data', function collect(text) {
      log += text;
      if (!patterns.every((pattern) => pattern.test(log))) return;
      child.stderr.off('data', collect).resume();
      resolve({ child, log });
    });
    child.on('error', reject).on('exit', () => reject(new Error(`${program} ended: ${log}`)));
  });
}

/** Debian's mosquitto on loopback. */
export async function startBroker(port) {
  const settings = `listener ${port} 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\n`;
  const words = ['-c', save('mosquitto.conf', settings)];
  return (await startProgram('mosquitto', words, /running/)).child;
}
