// What a config needs of this machine. Both `doctor` and `check` show these.
import type { Config } from '../config/index.js';
import type { Requirement } from '../source.js';
import { SOURCES } from '../sources/index.js';
import { type Finding, verdictsOf } from './finding.js';

export async function checkRequirements(config: Config, dataDir: string): Promise<Finding[]> {
  const requirements = await Promise.all(
    SOURCES.map((one) => one.requirements?.(config, dataDir) ?? []),
  );
  return requirements.flat().map(findingOf);
}

export function findingOf({ topic, message, advice }: Requirement): Finding {
  const { ok, warning } = verdictsOf(topic);
  return advice === undefined ? ok(message) : warning(message, advice);
}
