// Runs the built hap-bridge as its users do. All that is started here ends with the running test.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Controller } from '@hapstack/controller';
import { memoryStore } from '@hapstack/storage';
import { expect, onTestFinished, vi } from 'vitest';
import { tempFolder } from './temp-folder.js';

export const BRIDGE_PROGRAM = join(import.meta.dirname, '../../apps/bridge/dist/main.js');
export const SETUP_CODE = '031-45-154';
const PATIENCE = { timeout: 30_000, interval: 25 };

/** Waits until `check` stops throwing. */
export const eventually = (check) => vi.waitFor(check, PATIENCE);

/** A config file and a data folder. A config is text, or data that gets the setup code added. */
export function bridgeHome(config, folder = tempFolder()) {
  const configFile = join(folder, 'config.yaml');
  const dataDir = join(folder, 'data');
  const flags = ['--config', configFile, '--data-dir', dataDir];
  const home = {
    folder,
    configFile,
    dataDir,
    save(next) {
      const text =
        typeof next === 'string' ? next : JSON.stringify({ setupCode: SETUP_CODE, ...next });
      writeFileSync(configFile, text);
    },
    /** Runs a command to its end. */
    run: (...words) => runBridge([...words, ...flags]),
    start: (options = {}) => startBridge([...flags, ...(options.flags ?? [])], options.env),
  };
  if (config !== undefined) home.save(config);
  return home;
}

export function runBridge(words, options = {}) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [BRIDGE_PROGRAM, ...words],
      { timeout: 50_000, ...options },
      (error, stdout, stderr) => resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** Resolves once it listens. `stop` gives its exit status. */
export async function startBridge(flags, env = {}) {
  const child = spawn(process.execPath, [BRIDGE_PROGRAM, 'start', ...flags], {
    env: { ...process.env, ...env },
  });
  const exited = once(child, 'close').then(([status]) => status);
  const bridge = {
    child,
    port: 0,
    stdout: '',
    log: '',
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
    logged: (text) => eventually(() => expect(bridge.log).toMatch(text)),
  };
  onTestFinished(async () => void (await bridge.stop()));
  child.stdout.on('data', (text) => {
    bridge.stdout += text;
  });
  bridge.port = await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => {
      bridge.log += text;
      const port = bridge.port || /is listening on port (\d+)/.exec(bridge.log)?.[1];
      if (port) resolve(Number(port));
    });
    exited.then((status) => reject(new Error(`hap-bridge ended with ${status}: ${bridge.log}`)));
  });
  return bridge;
}

/** Pairs our controller, and gives its device. */
export async function pairWith({ port }, code = SETUP_CODE) {
  const controller = await Controller.open({ store: memoryStore(), transports: ['ip'] });
  onTestFinished(() => controller.close());
  return controller.pair(`127.0.0.1:${port}`, { code, alias: 'bridge' });
}
