// From parsed data to a config: first the schema, then the rules that span its entries.
import type { Config } from '../config.js';
import type { Finding, Path } from '../finding.js';
import { describe, fold, isMapping, quote } from '../scalar.js';
import { type BridgeEntry, bridge } from '../schema/bridge.js';
import { type RefusalIssue, read, type Surroundings } from '../schema/shapes.js';
import { checkAccessory } from './accessory.js';
import { type Draft, Review } from './review.js';
import { NEEDS_BROKER } from './source.js';

/** Without one of these the bridge would be empty, and the Home app would delete what it had. */
const CONTENT_KEYS = ['accessories', 'zigbee2mqtt', 'homekit', 'plugins'];
const START = 'Restore it from a copy, or write a starter config with "hap-bridge init".';

/** Refuses a file that is no config of this program, where a list of its keys would only confuse. */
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

function applySchema(
  data: unknown,
  surroundings: Surroundings,
  findings: Finding[],
): Draft<BridgeEntry> {
  const { value, issues = [] } = read(bridge, data, { surroundings });
  for (const { path = [], message, suggestion } of issues as RefusalIssue[]) {
    const steps = path.map(({ key }) => key as string | number);
    findings.push({ path: steps, isKey: path.at(-1)?.origin === 'key', message, suggestion });
  }
  return value as Draft<BridgeEntry>;
}

function checkUnique<K extends string>(
  entries: readonly ({ [key in K]?: string | number | undefined } | undefined)[] | undefined,
  key: K,
  review: Review,
): void {
  const claims = new Map<string | number, Path>();
  entries?.forEach((entry, index) => {
    const value = entry?.[key];
    const message = `The ${key} ${quote(String(value))} is used twice.`;
    review.at(index, key).claim(claims, value, message, `Give each entry its own ${key}.`);
  });
}

function checkPorts({ port, web, webhooks }: Draft<BridgeEntry>, review: Review): void {
  const claims = new Map<number, Path>();
  const claim = (number: number | undefined, ...path: Path): void =>
    review
      .at(...path)
      .claim(claims, number || undefined, `The port ${number} is used twice.`, 'Choose another.');
  claim(port, 'port');
  claim(web?.port, 'web', 'port');
  claim(webhooks?.port, 'webhooks', 'port');
}

/** Adds what is wrong to `findings`. The result is whole only if no mistake is among them. */
export function checkConfig(
  data: unknown,
  surroundings: Surroundings,
  findings: Finding[],
): Config | undefined {
  const review = new Review(findings);
  const keys = recognise(data, review);
  if (!keys) return undefined;
  const { $schema: _, ...entry } = applySchema(keys, surroundings, findings);

  // One that is only spelled otherwise has been reported as an unknown key.
  if (!Object.keys(keys).some((key) => CONTENT_KEYS.includes(fold(key)))) {
    review.refuse(
      'The file has no "accessories". It may be only partly written.',
      'For a bridge without any, write "accessories: []".',
    );
  }
  const sections = new Set(Object.keys(keys));
  if (entry.zigbee2mqtt && !sections.has('mqtt'))
    review.at('zigbee2mqtt').refuseKey(...NEEDS_BROKER);
  checkPorts(entry, review);
  checkUnique(entry.accessories, 'id', review.at('accessories'));
  checkUnique(entry.accessories, 'aid', review.at('accessories'));
  checkUnique(entry.plugins, 'id', review.at('plugins'));
  checkUnique(entry.homekit, 'alias', review.at('homekit'));
  const accessories = entry.accessories?.map(
    (accessory, index) =>
      accessory && checkAccessory(accessory, sections, review.at('accessories', index)),
  );
  return { ...entry, accessories } as Config;
}
