// A bridge's status, for people.
import { count } from '@hapstack/util';
import { printable } from '../printable.js';
import {
  type BridgeStatus,
  describeSource,
  type PairingStatus,
  type ServerStatus,
} from '../runtime/status.js';
import { invitation } from './invitation.js';

export function describeStopped(dataDir: string, servers: readonly PairingStatus[]): string {
  const sections = servers.map((server) => {
    const code = server.setupCode ? [`Setup code: ${server.setupCode}`] : [];
    return section(`${server.name} (${server.deviceId})`, [...pairingLines(server), ...code]);
  });
  const state = servers.length > 0 ? 'is not running' : 'has not yet run';
  return [`hap-bridge ${state} on ${dataDir}`, ...sections].join('\n\n');
}

export async function describeRunning(status: BridgeStatus): Promise<string> {
  const { version, pid, startedAt, configFile, configError, unavailable, slow, sources } = status;
  const sections = [
    section(`hap-bridge ${version} is running (process ${pid}, started ${ago(startedAt)})`, [
      `Config: ${configFile}`,
      `Accessories: ${status.accessories}`,
      ...(status.web
        ? [`Web page: ${status.web.signInUrl ?? `not served, as ${status.web.error}`}`]
        : []),
      ...(status.web?.url && status.web.error
        ? [`  It has not moved, as ${status.web.error}`]
        : []),
    ]),
    section('The config as last saved is not in effect', configError ? [configError] : []),
    ...status.servers.map((one) =>
      section(`${one.name} (${one.deviceId}, port ${one.port})`, serverLines(one, status)),
    ),
    section('Not served', status.serverFailures),
    section('Sources', sources.map(describeSource)),
    section('Unavailable', [
      ...unavailable.map(({ id, name, reason }) => `${name} (${id}): ${reason}`),
      ...(unavailable.some(({ missing }) => missing)
        ? ['To remove a missing one from the home: hap-bridge forget ID']
        : []),
    ]),
    section(
      'Slow',
      slow.map(({ id, name, at }) => `${name} (${id}): missed a deadline ${ago(at)}`),
    ),
  ];
  for (const { name, setupCode, setupUri } of status.servers) {
    if (setupCode && setupUri)
      sections.push((await invitation({ name, setupCode, setupUri })).trim());
  }
  return sections.filter(Boolean).join('\n\n');
}

function pairingLines({ paired, controllers }: PairingStatus): string[] {
  if (!paired) return ['Not paired'];
  return [
    `Paired with ${count(controllers.length, 'controller')}`,
    ...controllers.map(({ id, admin }) => `  ${id}${admin ? ' (admin)' : ''}`),
  ];
}

function serverLines(server: ServerStatus, { advertiser }: BridgeStatus): string[] {
  const { connections, lastController, storageFailure } = server;
  const { state, problem, lastQuery } = server.advertisement;
  return [
    ...pairingLines(server),
    `Connections: ${connections.length}`,
    ...connections.map(
      ({ controllerId, remoteAddress, since }) =>
        `  ${controllerId} from ${remoteAddress}, opened ${ago(since)}`,
    ),
    `Last controller seen: ${ago(lastController)}`,
    `mDNS: ${state}${problem ? ` (${problem})` : ''}`,
    `Last mDNS query: ${advertiser ? `only ${advertiser} knows` : ago(lastQuery)}`,
    ...(storageFailure ? [`Not saved: ${storageFailure}`] : []),
  ];
}

/** Empty where there are no lines. */
function section(heading: string, lines: readonly string[]): string {
  return lines.length > 0 ? [heading, ...lines].map(printable).join('\n  ') : '';
}

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

function ago(time: string | undefined): string {
  if (time === undefined) return 'none since the start';
  const seconds = (Date.now() - Date.parse(time)) / 1000;
  const unit = UNITS.find(([, length]) => seconds >= length);
  return unit ? `${count(Math.floor(seconds / unit[1]), unit[0])} ago` : 'just now';
}
