// From parsed data to a config: first the schema, then the rules that span its entries.

import type { Finding, Path } from '../../schema/finding.js';
import { type Draft, Review } from '../../schema/review.js';
import { describe, fold, isMapping } from '../../schema/scalar.js';
import { type Surroundings, surroundingsOf } from '../../schema/shapes.js';
import { SOURCES } from '../../sources/index.js';
import type { AccessoryConfig, Config } from '../config.js';
import { formatPath } from '../mistake.js';
import { type AccessoryEntry, accessory } from '../schema/accessory.js';
import { type BridgeEntry, bridge } from '../schema/bridge.js';
import { checkAccessory } from './accessory.js';
import { isSourced } from './source.js';

/** Without one of these the bridge would be empty, and the Home app would delete what it had. */
const CONTENT_KEYS = [
  'accessories',
  ...SOURCES.flatMap(({ keys, findsAccessories }) =>
    findsAccessories ? Object.keys(keys.bridge ?? {}) : [],
  ),
].map(fold);
const START = 'Restore it from a copy, or write a starter config with "hap-bridge init".';

/** Refuses a file that is not a config at all with one message, and not one for each key. */
function recognise(data: unknown, review: Review): Record<string, unknown> | undefined {
  if (data === null) return review.refuse('The file is empty, or holds only comments.', START);
  if (typeof data === 'string' && /^(\[[\w. ]+\]|[\w.]+ *=)/.test(data)) {
    return review.refuse('This is TOML or INI, not YAML or JSON.', 'Write "key: value".');
  }
  if (!isMapping(data)) {
    const found = Array.isArray(data) ? describe(data) : 'plain text';
    return review.refuse(
      `Expected keys such as name and accessories, found ${found}.`,
      Array.isArray(data)
        ? 'A list of accessories goes below the line "accessories:".'
        : 'Write each as "key: value", on a line of its own and with a space after the colon.',
    );
  }
  const old = data.bridge;
  if ('platforms' in data || (isMapping(old) && ('username' in old || 'pin' in old))) {
    return review.refuse(
      "This is Homebridge's config.json, which hap-bridge does not run.",
      'To move in and keep your rooms and automations, run "hap-bridge import homebridge FOLDER" on its folder.',
    );
  }
  return data;
}

/** The bridge's own port, and that of each section which listens on one. */
function checkPorts(entry: Draft<BridgeEntry>, review: Review): void {
  const claims = new Map<unknown, Review>();
  const claim = (number: unknown, ...path: Path): void =>
    review
      .at(...path)
      .claim(claims, number || undefined, `The port ${number} is used twice.`, 'Choose another.');
  claim(entry.port, 'port');
  for (const key of Object.keys(entry).sort() as (keyof typeof entry)[]) {
    const section = entry[key];
    if (isMapping(section) && 'port' in section) claim(section.port, key, 'port');
  }
}

/** Adds what is wrong to `findings`. Use the result only if none of them is a mistake. */
export function checkConfig(
  data: unknown,
  surroundings: Surroundings,
  findings: Finding[],
): Config | undefined {
  const review = new Review(findings);
  const keys = recognise(data, review);
  if (!keys) return undefined;
  const { $schema: _, ...entry } = bridge.read(keys, review, surroundings) as Draft<BridgeEntry>;

  // A key in another case or spelling has been reported as an unknown key.
  if (!Object.keys(keys).some((key) => CONTENT_KEYS.includes(fold(key)))) {
    review.refuse(
      'The file has no "accessories". It may be only partly written.',
      'For a bridge without any, write "accessories: []".',
    );
  }
  const sections = new Set(Object.keys(keys));
  checkPorts(entry, review);
  review.at('accessories').unique(entry.accessories, 'id');
  review.at('accessories').unique(entry.accessories, 'aid');
  for (const { checks } of SOURCES) checks?.bridge?.(entry, review, { sections, isSourced });
  const accessories = entry.accessories?.map(
    (one, index) => one && checkAccessory(one, sections, review.at('accessories', index)),
  );
  return { ...entry, accessories } as Config;
}

/** Checks an entry of `accessories` that a finder made, which may use MQTT. Throws its mistakes. */
export function checkDescription(data: unknown): AccessoryConfig {
  const findings: Finding[] = [];
  const surroundings = surroundingsOf('.', {});
  const review = new Review(findings);
  const entry = accessory.read(data, review, surroundings) as Draft<AccessoryEntry>;
  const config = entry && checkAccessory(entry, new Set(['mqtt']), review);
  const mistakes = findings.filter(({ isWarning }) => !isWarning);
  if (mistakes.length === 0) return config;
  throw new Error(
    mistakes.map(({ path = [], message }) => `${formatPath(path)}: ${message}`).join(' '),
  );
}
