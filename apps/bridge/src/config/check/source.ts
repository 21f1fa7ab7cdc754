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

type SourceKey = keyof typeof sourceKeys;

const SOURCE_KEYS = Object.keys(sourceKeys) as SourceKey[];

/** The sources that an entry names. Without any, the characteristic is virtual. */
export function sourcesOf(entry: Draft<Pick<CharacteristicEntry, SourceKey>>): SourceKey[] {
  return SOURCE_KEYS.filter((key) => entry[key]);
}

/** What the entries of every source have in common. */
export type SourceEntry = Draft<BindingConfig> & { get?: unknown; set?: unknown };

export function sourceEntries(entry: Draft<CharacteristicEntry> = {}): SourceEntry[] {
  return sourcesOf(entry).flatMap((key) => entriesOf<SourceEntry>(entry[key]));
}

export function isSourced(entry: Draft<Pick<CharacteristicEntry, SourceKey>>): boolean {
  return SOURCE_KEYS.some((key) => entry[key]);
}

export function checkSections(
  entry: Draft<CharacteristicEntry>,
  sections: Sections,
  review: Review,
): void {
  const doing = (job: 'get' | 'set') =>
    sourcesOf(entry).filter((key) => entriesOf<SourceEntry>(entry[key]).some((one) => one[job]));
  const [first, second] = [doing('get'), doing('set')].find(({ length }) => length > 1) ?? [];
  if (second)
    review
      .at(second)
      .refuseKey(
        `This characteristic already has the source ${first}.`,
        'Let one of them get and the other set, or keep only one.',
      );
  for (const { checks } of SOURCES)
    checks?.characteristic?.(entry, review, { sections, isSourced });
}

export function checkSources(
  entry: Draft<CharacteristicEntry>,
  type: CharacteristicType,
  review: Review,
): void {
  // A timed blind writes it to run its motor.
  const isWritable = type.perms.includes('pw') || type.name === 'PositionState';
  for (const key of sourcesOf(entry)) {
    for (const [source, here] of review.at(key).entries<SourceEntry>(entry[key])) {
      if (source.set && !isWritable) {
        here
          .at('set')
          .refuseKey(
            `${type.name} cannot be written.`,
            'Remove set, or move it to the characteristic that holds the target.',
          );
      }
      checkCodec(source, type, here);
    }
  }
}
