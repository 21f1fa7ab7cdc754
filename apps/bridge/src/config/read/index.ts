// From a text to its data. It is parsed as it stands, and only if that fails is it repaired, or
// searched for the cause.
import { type Finding, hasMistake } from '../../schema/finding.js';
import { lineAt } from './lines.js';
import { parse, withOffsets } from './parse.js';
import type { Parsed } from './tree.js';

/** A parsed and checked text. `findings` holds those of the parser and of the check. */
export interface Reading<Checked> extends Parsed {
  readonly checked?: Checked;
}

type Check<Checked> = (data: unknown, findings: Finding[]) => Promise<Checked>;

async function attempt<Checked>(text: string, check: Check<Checked>): Promise<Reading<Checked>> {
  const parsed = await parse(text);
  if (parsed.data === undefined) return parsed;
  const findings = [...parsed.findings];
  return { ...parsed, checked: await check(parsed.data, findings), findings };
}

/** Reads a text that is indented with tabs, if the usual tab widths give only one good reading. */
async function attemptTabs<Checked>(
  text: string,
  firstTab: number,
  check: Check<Checked>,
): Promise<Reading<Checked>> {
  const { expandTabs } = await import('./repair.js');
  const readings = new Map<string, Reading<Checked>>();
  for (const width of [2, 4, 8]) {
    const reading = await attempt(expandTabs(text, width), check);
    if (reading.data !== undefined) readings.set(JSON.stringify(reading.data), reading);
  }
  const [only, other] = [...readings.values()].filter(
    ({ findings }) => readings.size === 1 || !hasMistake(findings),
  );
  if (only && !other) return only;
  const finding = {
    offset: lineAt(text, firstTab).start,
    message: 'This line is indented with a tab, and it is not clear how far.',
    suggestion: 'Indent with spaces, two for each level.',
  };
  return { text, findings: [finding] };
}

export async function readText<Checked>(
  text: string,
  check: Check<Checked>,
): Promise<Reading<Checked>> {
  const asTyped = await attempt(text, check);
  if (!hasMistake(asTyped.findings)) return asTyped;

  const repaired = (await import('./repair.js')).repair(text);
  let reading = repaired === text ? asTyped : await attempt(repaired, check);
  const firstTab = reading.data === undefined ? repaired.search(/^ *-?\t[ \t]*[^\s#]/m) : -1;
  if (firstTab >= 0) reading = await attemptTabs(repaired, firstTab, check);
  const isNoBetter =
    reading.data === undefined || JSON.stringify(reading.data) === JSON.stringify(asTyped.data);
  if (asTyped.data !== undefined && isNoBetter && firstTab < 0) reading = asTyped;
  if (!hasMistake(reading.findings)) return reading;

  const { findCopyingDamage } = await import('./causes.js');
  return findCopyingDamage(text, await withOffsets(reading)) ?? reading;
}
