// What a running bridge knows to be wrong.
import { count } from '@hapstack/util';
import {
  type BridgeStatus,
  describeSource,
  type ServerStatus,
  type SilentStatus,
} from '../runtime/status.js';
import { type Finding, verdictsOf } from './finding.js';
import { findingOf } from './requirements.js';

const { ok, warning, problem } = verdictsOf('bridge');
/** A home hub connects well within this. */
const QUIET_MS = 10 * 60_000;
const MOST_NAMED = 5;

export function checkRunning(status: BridgeStatus): Finding[] {
  const { version, pid, configError, servers, serverFailures, sources } = status;
  return [
    ok(`hap-bridge ${version} is running as process ${pid}`),
    ...(configError
      ? [problem(`The saved config is not in effect: ${configError}`, 'Correct it, and save it.')]
      : []),
    ...serverFailures.map((failure) => problem(failure, 'Put that right. It is tried again soon.')),
    ...servers.flatMap((server) => checkServer(server, status)),
    ...sources
      .filter(({ state }) => state === 'down')
      .map(({ name, detail, advice }) =>
        verdictsOf('sources').problem(
          `${name} is down${detail ? `: ${detail}` : ''}`,
          advice ?? 'Check that what it connects to is on, and its settings in the config.',
        ),
      ),
    ...sources
      .filter(({ state, memory }) => memory && state !== 'down')
      .map((source) => verdictsOf('sources').ok(describeSource(source))),
    ...sources.flatMap(({ notes = [] }) => notes.map(findingOf)),
    ...checkAccessories(status),
    ...(status.silent ?? []).map(checkSilent),
  ];
}

function checkServer(server: ServerStatus, { startedAt }: BridgeStatus): Finding[] {
  const { name, port, paired, lastController = startedAt, storageFailure } = server;
  const findings: Finding[] = [];
  if (storageFailure) {
    const advice = 'Put that right before you stop the bridge, or the changes are lost.';
    findings.push(problem(`${name} has changes that are not saved: ${storageFailure}`, advice));
  }
  if (paired && Date.now() - Date.parse(lastController) > QUIET_MS) {
    const advice =
      `Open the Home app, and let TCP port ${port} through the firewall. If the home was ` +
      'deleted on the phone, run "hap-bridge reset-pairings" and add the bridge again.';
    findings.push(warning(`No controller has come to ${name} since ${lastController}`, advice));
  }
  return findings;
}

function checkSilent({ name, characteristic, known, inputs }: SilentStatus): Finding {
  const { warning } = verdictsOf('values');
  const subject = `${characteristic} of ${name}`;
  if (inputs.length === 0) {
    return warning(
      `${subject} is unknown, since nothing has reported it or its last report has expired`,
      'Check the device. If it cannot report this, give it a "value", or on a current state "follows".',
    );
  }
  const silence = `no value has come from ${inputs.join(', nor from ')}`;
  const check = 'Check the spelling, and that the device sends it.';
  if (known)
    return warning(`${subject} shows a given, written or remembered value: ${silence}`, check);
  return warning(
    `${subject} is unknown and shows No Response: ${silence}`,
    `${check} For a device that seldom speaks, give a first "value"; over MQTT you can also have ` +
      'it retain its state, "ask" it on connecting, or set "remember: true".',
  );
}

function checkAccessories({ unavailable, slow }: BridgeStatus): Finding[] {
  const groups = [
    [
      'missing',
      unavailable.filter(({ missing }) => missing),
      'Bring each back under its id, or remove it from the home with "hap-bridge forget ID".',
    ],
    [
      'unavailable',
      unavailable.filter(({ missing }) => !missing),
      '"hap-bridge status" gives the reason for each.',
    ],
    ['slow', slow, 'Check the device and its network. The others are not held up.'],
  ] as const;
  return groups.flatMap(([state, accessories, advice]) => {
    if (accessories.length === 0) return [];
    const names = accessories.slice(0, MOST_NAMED).map(({ name }) => name);
    if (accessories.length > MOST_NAMED) names.push('…');
    const subject = count(accessories.length, 'accessory is', 'accessories are');
    return verdictsOf('accessories').warning(`${subject} ${state}: ${names.join(', ')}`, advice);
  });
}
