// What the finders of a running bridge have passed over.
import { count, quote } from '@hapstack/util';
import { ask } from '../control/ask.js';
import type { FoundSection } from '../runtime/open-sources.js';
import { type Finding, verdictsOf } from './finding.js';

const MOST_NAMED = 10;

export async function checkFound(dataDir: string): Promise<Finding[]> {
  // A bridge that cannot be reached has a finding of its own.
  const sections = await ask(dataDir, 'found').catch(() => undefined);
  return sections?.flatMap(checkSection) ?? [];
}

function checkSection({ section, devices }: FoundSection): Finding[] {
  const { ok, warning } = verdictsOf(section);
  const served = devices.filter(({ state }) => state === 'included');
  const namesByReason = new Map<string, string[]>();
  for (const { state, name, reason = '' } of devices) {
    if (state !== 'skipped' && state !== 'excluded') continue;
    if (!namesByReason.get(reason)?.push(name)) namesByReason.set(reason, [name]);
  }
  return [
    ok(`${section} serves ${count(served.length, 'device')}`),
    ...[...namesByReason].map(([reason, names]) => {
      const named = names.slice(0, MOST_NAMED).map((name) => quote(name));
      if (names.length > MOST_NAMED) named.push(`${names.length - MOST_NAMED} more`);
      return ok(`Skipped, as ${reason}: ${named.join(', ')}`);
    }),
    ...served.flatMap(({ name, problems = [] }) =>
      problems.map((problem) =>
        warning(`${quote(name)} is served without ${problem}`, 'Correct or exclude that part.'),
      ),
    ),
    ...devices
      .filter(({ state }) => state === 'refused')
      .map(({ key, reason }) =>
        warning(
          `Skipped the announcement on ${quote(key)}: ${reason}`,
          'Put that right, or describe the device under "accessories".',
        ),
      ),
  ];
}
