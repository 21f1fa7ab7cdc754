// What `hap-bridge doctor` and the web page show. No check changes anything.

import { resolve } from 'node:path';
import { messageOf } from '@hapstack/util';
import { type Config, ConfigError, formatMistakes, loadConfig } from '../config/index.js';
import { ask } from '../control/ask.js';
import type { BridgeStatus } from '../runtime/status.js';
import { checkAdvertisements } from './advertisements.js';
import { checkDataFolder, checkMayEnter } from './data-folder.js';
import { type Finding, verdictsOf } from './finding.js';
import { checkFound } from './found.js';
import { checkHeldPorts, checkInterfaces, checkPorts } from './network.js';
import { checkRequirements } from './requirements.js';
import { checkRunning } from './running.js';

export type { Finding } from './finding.js';

const RUNS_ON_IT =
  'The running bridge has read this config. To check it here, use the same user and environment.';

export interface DiagnoseOptions {
  readonly configFile: string;
  /** Where this is false, a running bridge's own config is checked in place of `configFile`. */
  readonly configNamed?: boolean;
  readonly dataDir: string;
  /** Given inside the running bridge. Without it, a bridge that runs on the folder is asked. */
  readonly status?: BridgeStatus;
  /** The config in effect, which is checked against the machine while the file has mistakes. */
  readonly running?: Config;
}

export interface Diagnosis {
  /** No finding is a problem. */
  readonly ok: boolean;
  readonly running: boolean;
  readonly findings: readonly Finding[];
}

/** Takes a few seconds, since it listens to the network. No finding holds a key or a setup code. */
export async function diagnose(options: DiagnoseOptions): Promise<Diagnosis> {
  const closed = await checkMayEnter(options.dataDir);
  if (closed) return { ok: false, running: false, findings: [closed] };
  const { status, ...reached } = await reachBridge(options);
  const configFile = (options.configNamed === false && status?.configFile) || options.configFile;
  const { config = options.running, ...read } = await checkConfig(configFile, status);
  const { servers, ...stored } = await checkDataFolder(options.dataDir);
  // The file's mistakes are told once, and not again as the reason that it is not in effect.
  const isListed =
    status?.configFile === resolve(configFile) &&
    read.findings.some(({ level }) => level === 'problem');
  const findings = [
    ...read.findings,
    ...(config ? await checkRequirements(config, options.dataDir) : []),
    ...stored.findings,
    ...reached.findings,
    ...(status ? checkRunning(isListed ? { ...status, configError: undefined } : status) : []),
    ...(status ? await checkFound(options.dataDir) : []),
    ...(status ? checkHeldPorts(status) : config ? await checkPorts(config, options.dataDir) : []),
    // Without a config it is not known which interfaces a running bridge was told to use.
    ...(config || !status ? checkInterfaces(config) : []),
    ...(await checkAdvertisements(config, servers, status)),
  ];
  const ok = findings.every(({ level }) => level !== 'problem');
  return { ok, running: status !== undefined, findings };
}

async function reachBridge(
  options: DiagnoseOptions,
): Promise<{ status?: BridgeStatus; findings: Finding[] }> {
  const { warning, problem } = verdictsOf('bridge');
  try {
    const status = options.status ?? (await ask(options.dataDir, 'status'));
    if (status) return { status, findings: [] };
    const advice = 'Start it. If it is running, give this command the same --data-dir.';
    return { findings: [warning('It is not running', advice)] };
  } catch (error) {
    return { findings: [problem(messageOf(error), 'If it has hung, restart it.')] };
  }
}

async function checkConfig(
  file: string,
  status?: BridgeStatus,
): Promise<{ config?: Config; findings: Finding[] }> {
  const { ok, warning, problem } = verdictsOf('config');
  const otherwise = 'Correct it, and save the file.';
  try {
    const { config, warnings } = await loadConfig(file);
    const doubts = warnings.map(({ suggestion = otherwise, ...mistake }) =>
      warning(formatMistakes([mistake]), suggestion),
    );
    return { config, findings: [ok(`${file} is valid`), ...doubts] };
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    // A service has variables and permissions that this shell may lack.
    const isInEffect = status?.configFile === resolve(file) && !status.configError;
    const findings = error.mistakes.map(({ suggestion = otherwise, ...mistake }) =>
      isInEffect
        ? warning(formatMistakes([mistake]), RUNS_ON_IT)
        : problem(formatMistakes([mistake]), suggestion),
    );
    return { findings };
  }
}
