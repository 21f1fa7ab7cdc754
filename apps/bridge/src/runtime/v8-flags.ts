// V8's defaults suit a busy server, while a bridge starts once and then mostly waits. These flags
// save a fifth to a third of its memory, which the `scale` benchmark shows.
import { setFlagsFromString } from 'node:v8';

/** That of Node 24. A later V8 may not know these flags, and would say so on stderr. */
const NEWEST_TRIED_V8 = 13;
/** Node's compiled copies of its own modules fit only the flags that it was started with. */
const BUILTINS = ['assert', 'crypto', 'dgram', 'dns', 'fs/promises', 'net', 'os', 'tty'];
/** Advertising begins just after the start, and counts as part of it. */
const SETTLING_MS = 1000;
const LOOK_MS = 250;
/** Busy is this much CPU time beyond an idle share of a core: a burst, or a stream's steady load. */
const BUSY_MS = 60;
const IDLE_SHARE = 0.015;

let isSparing = false;

/** To be called before the bridge's code is loaded. Gives what to call once it has started. */
export function spareMemory(): () => void {
  const isTried = Number.parseInt(process.versions.v8, 10) <= NEWEST_TRIED_V8;
  const given = `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS ?? ''}`;
  const isUsersChoice = /semi.space|jitless|turbofan|--(no-)?opt\b/.test(given);
  if (!isTried || isUsersChoice) return () => {};
  isSparing = true;
  for (const name of BUILTINS) process.getBuiltinModule(name);

  // Nearly all that the start makes survives, which V8 takes as a reason to grow its young
  // generation many times over.
  setFlagsFromString('--semi-space-growth-factor=1');
  // One that small is swept sooner than helper threads wake.
  setFlagsFromString('--no-parallel-scavenge');
  // The optimising compiler takes megabytes at its first use, and pays only under load. So does
  // a roomy old generation.
  setFlagsFromString('--no-turbofan');
  setFlagsFromString('--optimize-for-size');
  return () => void setTimeout(optimiseOnceBusy, SETTLING_MS).unref();
}

function optimiseOnceBusy(): void {
  let last = process.cpuUsage();
  let workMs = 0;
  const timer = setInterval(() => {
    const { user, system } = process.cpuUsage(last);
    last = process.cpuUsage();
    workMs = Math.max(0, workMs + (user + system) / 1000 - IDLE_SHARE * LOOK_MS);
    if (workMs < BUSY_MS) return;
    clearInterval(timer);
    optimise();
  }, LOOK_MS).unref();
}

function optimise(): void {
  setFlagsFromString('--turbofan');
  setFlagsFromString('--no-optimize-for-size');
}

/** For building hundreds of accessories in one go, half of which would be collecting garbage. */
export function stopSparingMemory(): void {
  if (!isSparing) return;
  isSparing = false;
  optimise();
  setFlagsFromString('--semi-space-growth-factor=2');
}
