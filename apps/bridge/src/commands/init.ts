import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf, messageOf } from '@hapstack/util';
import { STARTER_CONFIG } from '../config/starter.js';
import { Failure } from '../failure.js';
import { type LocationFlags, locate } from '../locations.js';

export async function init(flags: LocationFlags): Promise<void> {
  const { configFile } = locate(flags);
  await writeStarter(configFile);
  const flag = flags.config ? ` --config ${flags.config}` : '';
  console.log(`Wrote ${configFile}. Edit it, or try it as it is: hap-bridge start${flag}`);
}

/** Never overwrites. The file is its owner's alone, since passwords tend to end up in it. */
export async function writeStarter(file: string): Promise<void> {
  const text = /\.json$/i.test(file) ? await starterAsJson() : STARTER_CONFIG;
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, text, { flag: 'wx', mode: 0o600 });
  } catch (cause) {
    const reason =
      codeOf(cause) === 'EEXIST' ? 'it exists already, and was left as it is' : messageOf(cause);
    throw new Failure('CANNOT_WRITE_CONFIG', `Cannot write ${file}: ${reason}.`, { cause });
  }
}

async function starterAsJson(): Promise<string> {
  const { load } = await import('js-yaml');
  return `${JSON.stringify(load(STARTER_CONFIG), null, 2)}\n`;
}
