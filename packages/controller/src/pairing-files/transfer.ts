import { type CryptoProvider, loadCrypto } from '@hapstack/crypto';
import { quote } from '@hapstack/util';
import { ControllerError } from '../error.js';
import { checkAlias, checkAliasFree, freeAlias } from '../store/alias.js';
import type { KeyRing } from '../store/key-ring.js';
import {
  keyOf,
  type PairedDevice,
  type PairingRecord,
  toPairedDevice,
} from '../store/pairing-record.js';
import { type Entry, findEntries } from './entries.js';
import { readForeignRecord, type UnnamedRecord, writeForeignRecord } from './foreign-record.js';

export interface ImportResult {
  readonly imported: PairedDevice[];
  readonly skipped: { readonly entry: string; readonly reason: string }[];
}

interface Candidate extends Entry {
  readonly label: string;
  readonly record: UnnamedRecord | string;
}

/** Stores every usable pairing in `text`, or none. */
export async function importPairings(
  keyRing: KeyRing,
  text: string,
  alias: string | undefined,
): Promise<ImportResult> {
  const candidates = readCandidates(text, await loadCrypto());
  const usable = candidates.filter(({ record }) => typeof record !== 'string');
  if (alias !== undefined && usable.length > 1) {
    const message = `One alias cannot name the ${usable.length} pairings in this file`;
    throw new ControllerError('INVALID_ARGUMENT', message);
  }
  const result: ImportResult = { imported: [], skipped: [] };
  await keyRing.change((stored) => {
    const records = [...stored];
    for (const candidate of candidates) {
      const outcome = inEntry(candidate.label, () => admit(candidate, alias, records));
      if (typeof outcome === 'string') {
        result.skipped.push({ entry: candidate.label, reason: outcome });
      } else {
        const twin = records.findIndex((other) => keyOf(other) === keyOf(outcome));
        records[twin < 0 ? records.length : twin] = outcome;
        result.imported.push(toPairedDevice(outcome));
      }
    }
    return records;
  });
  return result;
}

/** aiohomekit's pairing file, which homekit_python reads too. */
export function exportPairings(records: readonly PairingRecord[]): string {
  const entries = records.map((record) => [record.alias, writeForeignRecord(record)]);
  return `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`;
}

function readCandidates(text: string, crypto: CryptoProvider): Candidate[] {
  const entries = findEntries(text);
  if (entries.length === 0) {
    throw new ControllerError('INVALID_IMPORT', 'This file holds no HomeKit pairing');
  }
  return entries.map((entry, index) => {
    const label = entry.alias ?? entry.title ?? `#${index + 1}`;
    const record = inEntry(label, () => readForeignRecord(entry.fields, crypto));
    return { ...entry, label, record };
  });
}

/** Gives the record to store, or the reason for leaving it out. */
function admit(
  candidate: Candidate,
  chosenAlias: string | undefined,
  records: readonly PairingRecord[],
): PairingRecord | string {
  if (typeof candidate.record === 'string') return candidate.record;
  const { title } = candidate;
  const alias =
    chosenAlias ?? candidate.alias ?? freeAlias(title ?? candidate.record.deviceId, records);
  const record = { alias, ...candidate.record, name: title };
  const twin = records.find((other) => keyOf(other) === keyOf(record));
  // The same pairing over a second transport is still one device.
  if (twin && twin.transport === record.transport) {
    if (record.preferred && !twin.preferred) return { ...twin, preferred: record.preferred };
    const addsFallback =
      twin.preferred && twin.addresses.length === 0 && record.addresses.length > 0;
    if (addsFallback) return { ...twin, addresses: record.addresses };
  }
  if (twin) return `it is already stored as ${quote(twin.alias)}`;
  checkAlias(alias);
  checkAliasFree(alias, records);
  return record;
}

function inEntry<T>(label: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ControllerError)) throw error;
    throw new ControllerError(
      error.code === 'ALIAS_TAKEN' ? error.code : 'INVALID_IMPORT',
      `Cannot import the entry ${quote(label)}: ${error.message}. Nothing was imported`,
    );
  }
}
