// From a TARGET as typed to what it means, or to an error that shows what would work.

import { isBytesFormat } from '@hapstack/accessory-model';
import {
  type CharacteristicId,
  describeStatus,
  exactInteger,
  type Perm,
  Status,
  StatusError,
} from '@hapstack/accessory-model/link';
import type { RemoteCharacteristic } from '@hapstack/controller';
import { nearest, typingDistance } from '@hapstack/util';
import { CommandError, choices, UsageError } from '../failure.js';
import { shellWord } from '../output/printable.js';
import { allReadings, type Directory, type Level, type Match, type Reading } from './directory.js';
import { type Entry, isInformation } from './naming.js';

const listHint = '`hapctl accessories ALIAS` lists every target.';

function parseId(target: string): CharacteristicId | undefined {
  const [, aid, iid] = /^\s*(\d+)\.(\d+)\s*$/.exec(target) ?? [];
  if (!aid || !iid) return undefined;
  if (BigInt(aid) >> 64n || BigInt(iid) >> 64n) {
    throw new UsageError(`${target} is no aid.iid: an id has at most 64 bits`);
  }
  return { aid: exactInteger(BigInt(aid)), iid: exactInteger(BigInt(iid)) };
}

/**
 * Targets to read or watch. An accessory or a service stands for those of its characteristics
 * that `wanted` accepts. An id that the database lacks is passed on, to fail as an item.
 */
export function resolveAll(
  directory: Directory,
  targets: readonly string[],
  wanted: (characteristic: RemoteCharacteristic) => boolean,
): CharacteristicId[] {
  return targets.flatMap((target): CharacteristicId[] => {
    const id = parseId(target);
    if (id) return [directory.at(id)?.remote ?? id];
    const { level, entries } = resolveNames(directory, target);
    const all = entries.map(({ remote }) => remote);
    const chosen = level === 'characteristic' ? all : all.filter(wanted);
    if (chosen.length > 0) return chosen;
    throw new CommandError('UNKNOWN_TARGET', `"${target}" has no value to show`, [listHint]);
  });
}

/** One characteristic, which the device has and lets be read or written. */
export function resolveOne(directory: Directory, target: string, perm: 'pr' | 'pw'): Entry {
  const id = parseId(target);
  const entry = id ? directory.at(id) : namedCharacteristic(directory, target, perm);
  if (entry && can(entry.remote, perm)) return entry;
  const refusal = perm === 'pw' ? Status.NotWritable : Status.NotReadable;
  const status = entry ? refusal : Status.NotFound;
  throw new StatusError(status, `${target}: ${describeStatus(status)}`);
}

export function resolveWritable(directory: Directory, target: string): Entry {
  return resolveOne(directory, target, 'pw');
}

/** Every characteristic that the target fits and that has the permission: at least one. */
export function resolveEvery(directory: Directory, target: string, perm: 'pr' | 'pw'): Entry[] {
  const entries = parseId(target) ? [] : directory.matchEvery(target);
  const usable = entries.filter(({ remote }) => can(remote, perm));
  return usable.length > 0 ? usable : [resolveOne(directory, target, perm)];
}

function namedCharacteristic(directory: Directory, target: string, perm: Perm): Entry | undefined {
  const { level, entries } = resolveNames(directory, target);
  if (level === 'characteristic') return entries[0];
  const usable = entries.filter(({ remote }) => can(remote, perm));
  const settings = usable.filter(({ remote }) => !isInformation(remote.service));
  throw new CommandError(
    'AMBIGUOUS_TARGET',
    `"${target}" is a whole ${level}, not one characteristic`,
    choices(
      `These can be ${perm === 'pw' ? 'set' : 'read'}:`,
      targetsFor(directory, settings, 'characteristic'),
    ),
  );
}

/** An accessory by its name or its aid. */
export function resolveAccessory(directory: Directory, name: string): Entry['accessory'] {
  const byAid = directory.entries.find(({ accessory }) => String(accessory.id) === name);
  const match = byAid ? undefined : directory.match(name);
  const [entry] = match?.level === 'accessory' ? single(directory, name, match).entries : [byAid];
  if (entry) return entry.accessory;
  const known = targetsFor(directory, directory.entries, 'accessory');
  throw new CommandError(
    'UNKNOWN_TARGET',
    `there is no accessory "${name}"`,
    choices('The device has:', known),
  );
}

export function can({ description }: RemoteCharacteristic, perm: Perm): boolean {
  return description.perms.includes(perm);
}

/** Bytes that can be written are a control point, which may fail or act when read unasked. */
export function holdsValue(characteristic: RemoteCharacteristic): boolean {
  const bytes = isBytesFormat(characteristic.description.format);
  return can(characteristic, 'pr') && !(bytes && can(characteristic, 'pw'));
}

function resolveNames(directory: Directory, target: string): Match {
  const match = directory.match(target);
  if (match) return single(directory, target, match);
  const hints = choices('Did you mean:', suggestions(directory, target), 5);
  throw new CommandError('UNKNOWN_TARGET', `nothing is called "${target}"`, [...hints, listHint]);
}

function single(directory: Directory, target: string, match: Match): Match {
  const { level, entries } = match;
  if (new Set(entries.map((entry) => entry[level])).size === 1) return match;
  throw new CommandError('AMBIGUOUS_TARGET', `"${target}" is ambiguous`, [
    ...choices('Use one of these:', targetsFor(directory, entries, level, true), 40),
    ...(level === 'characteristic' ? ['With --all, `get` and `set` take every one.'] : []),
  ]);
}

function suggestions(directory: Directory, target: string): string[] {
  const candidates = allReadings(target).flatMap((reading) => {
    return directory.entries.map((entry) => ({ entry, reading }));
  });
  const close = nearest(candidates, ({ entry, reading }) => distanceFrom(entry, reading));
  const level = close[0]?.reading.at(-1)?.[0];
  if (level) {
    const sameLevel = close.filter(({ reading }) => reading.at(-1)?.[0] === level);
    const entries = sameLevel.map(({ entry }) => entry);
    return targetsFor(directory, entries, level);
  }
  // The accessory may be right though it has no such characteristic.
  const holder = directory.match(target.slice(0, Math.max(0, target.lastIndexOf('.'))));
  const held = holder?.entries.filter(({ remote }) => !isInformation(remote.service)) ?? [];
  return targetsFor(directory, held, 'characteristic');
}

function distanceFrom(entry: Entry, reading: Reading): number {
  let total = 0;
  for (const [level, typed] of reading) {
    const keys = [...entry[level].keys].filter((key) => typed.includes('#') || !/#\d+$/.test(key));
    total += Math.min(...keys.map((key) => (key === typed ? 0 : typingDistance(typed, key))));
    if (total === Infinity) break;
  }
  return total;
}

function targetsFor(
  directory: Directory,
  entries: readonly Entry[],
  level: Level,
  withIds = false,
): string[] {
  const distinct = new Map(entries.map((entry) => [entry[level], entry]));
  return [...distinct.values()].map((entry) => {
    const target = shellWord(directory.target(entry, level));
    const { aid, iid } = entry.remote;
    return withIds && level === 'characteristic' ? `${target}  (${aid}.${iid})` : target;
  });
}
