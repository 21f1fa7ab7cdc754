import { count } from '@hapstack/util';
import { type Diagnosis, diagnose } from '../doctor/index.js';
import { type LocationFlags, locateForUpkeep } from '../locations.js';
import { printable } from '../printable.js';

const INDENT = ' '.repeat(9);

export async function doctor(flags: LocationFlags & { readonly json?: boolean }): Promise<void> {
  const diagnosis = await diagnose(locateForUpkeep(flags));
  console.log(flags.json ? JSON.stringify(diagnosis, null, 2) : describe(diagnosis));
  if (!diagnosis.ok) process.exitCode = 1;
}

function describe({ findings }: Diagnosis): string {
  const lines = findings.map(({ level, check, message, advice }) =>
    `${level.padEnd(INDENT.length)}${check}: ${message}${advice ? `\n-> ${advice}` : ''}`
      .split('\n')
      .map(printable)
      .join(`\n${INDENT}`),
  );
  const total = (level: string): string =>
    count(findings.filter((finding) => finding.level === level).length, level);
  return [...lines, '', `${total('problem')}, ${total('warning')}.`].join('\n');
}
