import { PassThrough } from 'node:stream';
import { onTestFinished } from 'vitest';
import { run } from '../src/run.js';

/** Starts a command in this process. `stop` is Ctrl-C. */
export function start(args, { tty = false, env = {}, input = undefined } = {}) {
  const stream = () => Object.assign(new PassThrough(), { isTTY: tty });
  const [stdin, stdout, stderr] = [stream(), stream(), stream()];
  const stopper = new AbortController();
  const seen = { bytes: Buffer.alloc(0), stdout: '', stderr: '' };
  stdout.on('data', (chunk) => {
    seen.bytes = Buffer.concat([seen.bytes, chunk]);
    seen.stdout += chunk;
  });
  stderr.on('data', (chunk) => {
    seen.stderr += chunk;
  });
  if (input !== undefined) stdin.end(input);
  const done = run(args, { stdin, stdout, stderr, env, signal: stopper.signal }).then(
    async (status) => {
      await new Promise(setImmediate);
      return { status, ...seen };
    },
  );
  const stop = () => {
    stopper.abort();
    return done;
  };
  onTestFinished(async () => void (await stop()));
  return { seen, stdin, done, stop };
}

export function hapctl(args, options = {}) {
  return start(args, options).done;
}
