import { existsSync } from 'node:fs';
import { access, constants, readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileStore } from '@hapstack/storage';
import { codeOf, messageOf } from '@hapstack/util';
import { readDocuments } from '../backup/create.js';
import { checkDocuments } from '../backup/format.js';
import { describeServer, type StoredServer, storedServers } from '../data-folder/stored-servers.js';
import { refuseUnfinished } from '../data-folder/unfinished.js';
import { fileFailure } from '../files.js';
import { type Finding, verdictsOf } from './finding.js';

const { ok, warning, problem } = verdictsOf('data folder');
const USE_ANOTHER = 'Run this as the user that owns the folder, or name another with --data-dir.';
const ADVICE: Readonly<Record<string, string>> = {
  STORAGE_FULL: 'Free some space. Until then no new pairing or accessory can be stored.',
  STORAGE_READ_ONLY: 'Make the folder writable for the user that the bridge runs as.',
  STORAGE_DAMAGED:
    'Run "hap-bridge restore FILE". Do not delete the folder: that loses the rooms and automations.',
  STORAGE_NEWER_VERSION: 'Upgrade hap-bridge, or restore a backup that this release made.',
  UNFINISHED_CHANGE: 'The bridge does not start until that command has been run to its end.',
};

export async function checkDataFolder(
  dataDir: string,
): Promise<{ servers: StoredServer[]; findings: Finding[] }> {
  if (!existsSync(dataDir)) return { servers: [], findings: [await checkCanMake(dataDir)] };
  const fromCopies = new Set<string>();
  const store = fileStore(dataDir, { logger: { warn: (message) => fromCopies.add(message) } });
  const findings = [await store.checkWritable().then(() => ok(`${dataDir} is writable`), explain)];
  let servers: StoredServer[] = [];
  try {
    await refuseUnfinished(store);
    servers = await storedServers(store);
    await checkDocuments(await readDocuments(store));
    if (servers.length === 0) findings.push(unused(`${dataDir} holds no bridge`));
    findings.push(...(await checkPrivacy(dataDir)));
  } catch (error) {
    findings.push(explain(error));
  }
  for (const message of fromCopies) {
    findings.push(warning(message, 'Nothing is lost. Make a backup now, and check the disk.'));
  }
  return { servers, findings: [...findings, ...servers.map(checkPairing)] };
}

/** Every other check would fail for this one reason, and give the wrong advice. */
export async function checkMayEnter(dataDir: string): Promise<Finding | undefined> {
  const refusal = await access(dataDir, constants.R_OK).then(() => undefined, codeOf);
  if (refusal !== 'EACCES') return undefined;
  const advice = 'Run this with sudo, or as the user that the bridge runs as.';
  return problem(`${dataDir} is closed to this user, so nothing was checked`, advice);
}

function explain(error: unknown): Finding {
  return problem(messageOf(error), ADVICE[codeOf(error) ?? ''] ?? USE_ANOTHER);
}

async function checkCanMake(dataDir: string): Promise<Finding> {
  let parent = dataDir;
  while (!existsSync(parent) && parent !== dirname(parent)) parent = dirname(parent);
  try {
    await access(`${parent}/`, constants.W_OK | constants.X_OK);
  } catch (cause) {
    return explain(fileFailure('write', dataDir, cause));
  }
  return unused(`${dataDir} does not exist`);
}

function unused(state: string): Finding {
  return warning(
    `${state}, so a start would make a new bridge`,
    'That is right the first time. If you have paired before, give that folder with --data-dir.',
  );
}

async function checkPrivacy(dataDir: string): Promise<Finding[]> {
  const isShared = async (path: string): Promise<boolean> =>
    ((await stat(path).catch(() => ({ mode: 0 }))).mode & 0o044) !== 0;
  if (process.platform === 'win32' || !(await isShared(dataDir))) return [];
  const files = (await readdir(dataDir)).filter((name) => name.includes('.state.json'));
  const shared = await Promise.all(files.map((name) => isShared(join(dataDir, name))));
  if (!shared.includes(true)) return [];
  return [warning('Other users may read the keys in it', `Run: chmod -R go-rwx ${dataDir}`)];
}

function checkPairing(server: StoredServer): Finding {
  const verdicts = verdictsOf('pairing');
  if (server.state.pairings.length > 0) return verdicts.ok(describeServer(server));
  return verdicts.warning(
    describeServer(server),
    'Add it in the Home app, with the setup code that "hap-bridge status" shows.',
  );
}
