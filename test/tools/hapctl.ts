// The built `hapctl` as a child process.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';
import { tempFolder } from './temp-folder.js';

const program = fileURLToPath(new URL('../../apps/controller/dist/main.js', import.meta.url));

/** Commands that share a data folder. Whatever still runs when the test ends is killed. */
export function hapctl(dataDir = tempFolder(), env = {}) {
  function start(...args) {
    const child = spawn(process.execPath, [program, ...args, '--data-dir', dataDir], {
      env: { ...process.env, ...env },
    });
    const seen = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => {
        seen[name] += text;
      });
    }
    const done = once(child, 'close').then(([status]) => ({ status, ...seen }));
    const stop = (signal = 'SIGINT') => {
      child.kill(signal);
      return done;
    };
    onTestFinished(async () => void (await stop('SIGKILL')));
    const says = (stream, text) => vi.waitFor(() => expect(seen[stream]).toContain(text), 40_000);
    return { child, seen, done, stop, says };
  }

  const run = (...args) => start(...args).done;

  /** The result of a command that has to succeed. */
  async function json(...args) {
    const { status, stdout, stderr } = await run(...args, '--json');
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }

  return { dataDir, start, run, json };
}
