#!/usr/bin/env node
import { constants } from 'node:os';
import { run } from './run.js';

const stop = new AbortController();
let interruptedStatus = 0;

// Each signal is handled once, so a second Ctrl-C ends the process on the spot.
for (const name of ['SIGINT', 'SIGTERM'] as const) {
  process.once(name, () => {
    interruptedStatus = 128 + constants.signals[name];
    stop.abort();
  });
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE' && !stop.signal.aborted) {
    process.stderr.write(`hapctl: cannot write the output: ${error.message}\n`);
    process.exitCode = 1;
  }
  stop.abort();
});
// A closed standard error must not stop a pairing half-way.
process.stderr.on('error', () => {});

const status = await run(process.argv.slice(2), {
  get stdin() {
    return process.stdin;
  },
  stdout: process.stdout,
  stderr: process.stderr,
  env: process.env,
  signal: stop.signal,
});
process.exitCode ??= status === 'interrupted' ? interruptedStatus : status;
