// Finds the pairings in a file of homekit_python, aiohomekit, Home Assistant or hap-controller.

import { parseJson } from '@hapstack/ip-transport/json';
import { asError } from '@hapstack/util';
import { ControllerError } from '../error.js';
import { isFields } from '../shape.js';

export interface Entry {
  /** What the file calls this pairing. */
  readonly alias?: string;
  /** Home Assistant's name for the device, which need not be unique. */
  readonly title?: string;
  readonly fields: unknown;
}

export function findEntries(text: string): Entry[] {
  const file = readJson(text);
  if (Array.isArray(file)) return file.map((fields: unknown) => ({ fields }));
  if (!isFields(file)) throw invalid('it does not hold a JSON object');
  if (isRecord(file)) return [{ fields: file }];
  if (isFields(file.data) && Array.isArray(file.data.entries)) {
    return file.data.entries.flatMap(homeAssistantEntry);
  }
  if (!Object.values(file).some(isRecord)) {
    throw invalid(
      'it holds no pairing of homekit_python, aiohomekit, Home Assistant or hap-controller',
    );
  }
  return Object.entries(file).map(([alias, fields]) => ({ alias, fields }));
}

function isRecord(value: unknown): boolean {
  const marks = ['AccessoryPairingID', 'AccessoryLTPK', 'iOSDeviceLTSK'];
  return isFields(value) && marks.some((mark) => typeof value[mark] === 'string');
}

/** The file also holds other integrations' secrets, and devices that the user chose to ignore. */
function homeAssistantEntry(entry: unknown): Entry[] {
  if (!isFields(entry) || entry.domain !== 'homekit_controller') return [];
  const { title, data } = entry;
  if (!isFields(data) || data.AccessoryPairingID === undefined) return [];
  return [{ ...(typeof title === 'string' && title ? { title } : {}), fields: data }];
}

/** People delete entries by hand and leave a comma behind, or join files that share an alias. */
function readJson(text: string): unknown {
  try {
    return parseJson(text.replace(/^\uFEFF/, ''), { trailingCommas: true, uniqueKeys: true });
  } catch (error) {
    throw invalid(text.trim() === '' ? 'it is empty' : asError(error).message);
  }
}

function invalid(reason: string): ControllerError {
  return new ControllerError('INVALID_IMPORT', `Cannot import this file: ${reason}`);
}
