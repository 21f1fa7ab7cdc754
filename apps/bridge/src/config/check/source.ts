// Whether a source fits its characteristic, and has the top-level section that it needs.

import type { CharacteristicType } from '@hapstack/accessory-model';
import type { BindingConfig } from '../../binding/schema.js';
import type { Draft, Review } from '../../schema/review.js';
import { entriesOf } from '../../schema/shapes.js';
import { SOURCES } from '../../sources/index.js';
import { type CharacteristicEntry, sourceKeys } from '../schema/characteristic.js';
import { checkCodec } from './codec.js';

/** The keys at the top level of the file. */
export type Sections = ReadonlySet<string>;

export type Entry = Draft<CharacteristicEntry>;
type SourceKey = keyof typeof sourceKeys;

const SOURCE_KEYS = Object.keys(sourceKeys) as SourceKey[];

/** The sources that an entry names. Without any, the characteristic is virtual. */
export function sourcesOf(entry: Pick<Entry, SourceKey>): SourceKey[] {
  return SOURCE_KEYS.filter((key) => entry[key]);
}

/** What the entries of every source have in common. */
export type SourceEntry = Draft<BindingConfig> & { get?: unknown; set?: unknown };

export function sourceEntries(entry: Entry = {}): SourceEntry[] {
  return sourcesOf(entry).flatMap((key) => entriesOf<SourceEntry>(entry[key]));
}

/** As `sourceEntries`, each with its place. */
export function reviewSources(entry: Entry, review: Review): [SourceEntry, Review][] {
  return sourcesOf(entry).flatMap((key) => review.at(key).entries<SourceEntry>(entry[key]));
}

export function isSourced(entry: Pick<Entry, SourceKey>): boolean {
  return SOURCE_KEYS.some((key) => entry[key]);
}

export function checkSections(entry: Entry, sections: Sections, review: Review): void {
  const doing = (job: 'get' | 'set') =>
    sourcesOf(entry).filter((key) => entriesOf<SourceEntry>(entry[key]).some((one) => one[job]));
  const [first, second] = [doing('get'), doing('set')].find(({ length }) => length > 1) ?? [];
  const advice = 'Let one of them get and the other set, or keep only one.';
  if (second)
    review.at(second).refuseKey(`This characteristic already has the source ${first}.`, advice);
  for (const { checks } of SOURCES)
    checks?.characteristic?.(entry, review, { sections, isSourced });
}

export function checkSources(entry: Entry, type: CharacteristicType, review: Review): void {
  // A timed blind writes PositionState to run its motor.
  const isWritable = type.perms.includes('pw') || type.name === 'PositionState';
  const advice = 'Remove set, or move it to the characteristic that holds the target.';
  for (const [source, here] of reviewSources(entry, review)) {
    if (source.set && !isWritable)
      here.at('set').refuseKey(`${type.name} cannot be written.`, advice);
    checkCodec(source, type, here);
  }
}
