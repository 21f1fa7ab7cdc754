import { fileStore } from '@hapstack/storage';
import { ask } from '../control/ask.js';
import { StoredAccessoryList, standIn } from '../data-folder/accessory-list.js';
import { Failure } from '../failure.js';
import { takeOverEntry } from '../import/config-entry.js';
import { isSafetyDevice, toYaml } from '../import/starter.js';
import { type LocationFlags, locateForUpkeep } from '../locations.js';
import { printable } from '../printable.js';

const HEADING = `# Put this under "accessories", and give its characteristics their sources.
# Keep the accessory's id, and each service's type and id. A value is shown until the source reports.`;

/** Without an id, lists the accessories. Only a running bridge knows the names that were written. */
export async function entry(id: string | undefined, flags: LocationFlags): Promise<void> {
  const { dataDir } = locateForUpkeep(flags);
  const { entries: list } = await StoredAccessoryList.open(fileStore(dataDir));
  const accessories = [...list.values()].flatMap(({ description, ...listed }) =>
    description ? { ...listed, accessory: standIn(description, 'it is only listed') } : [],
  );
  const matching = (key: 'id' | 'name') =>
    accessories.filter(({ accessory }) => accessory[key] === id);
  const [found, twin] = matching('id').length > 0 ? matching('id') : matching('name');
  if (!found || twin) {
    const lines = accessories.map(({ accessory, source }) =>
      printable(`${accessory.id}  ${accessory.name} (${source})`),
    );
    if (id === undefined) return console.log(lines.join('\n') || 'There is no accessory.');
    const problem = twin ? 'Several accessories are called' : 'No accessory has the id or name';
    throw new Failure(
      'NO_SUCH_ACCESSORY',
      printable(`${problem} "${id}". "hap-bridge entry" lists the ids.`),
    );
  }
  const { accessory, place } = found;
  const data = (await ask(dataDir, 'entry', accessory.id)) ?? takeOverEntry(accessory, place);
  const caution = isSafetyDevice(accessory)
    ? '\n# Until then it secures nothing and raises no alarm.'
    : '';
  console.log(`${HEADING}${caution}\n${toYaml([data]).trimEnd().replace(/^/gm, '  ')}`);
}
