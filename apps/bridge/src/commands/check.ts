import { count } from '@hapstack/util';
import { buildAccessory } from '../config/build-accessory.js';
import { formatMistakes, loadConfig } from '../config/index.js';
import { checkRequirements } from '../doctor/requirements.js';
import { type LocationFlags, locateForUpkeep } from '../locations.js';
import { printable } from '../printable.js';

/** Starts nothing and stores nothing. A config with mistakes throws them all at once. */
export async function check(flags: LocationFlags): Promise<void> {
  const { configFile, dataDir } = locateForUpkeep(flags);
  const { config, warnings } = await loadConfig(configFile, { strict: true });
  const notes = warnings.map((warning) => formatMistakes([warning]));
  // The model warns of the names and versions that it repairs.
  const note = (message: string): number => notes.push(printable(message));
  const logger = { debug() {}, info() {}, warn: note, error: note };
  for (const accessory of config.accessories) {
    (await buildAccessory(accessory)).accessory.setLogger(logger);
  }
  for (const { level, message, advice } of await checkRequirements(config, dataDir)) {
    if (level !== 'ok') note(`${message}. ${advice}`);
  }
  for (const text of notes) console.error(`warning: ${text}\n`);
  const accessories = count(config.accessories.length, 'accessory', 'accessories');
  const remark = notes.length > 0 ? `, ${count(notes.length, 'warning')}` : '';
  console.log(`${configFile} is valid: ${accessories}${remark}.`);
}
