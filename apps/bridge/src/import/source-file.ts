// Reading other software's files. They hold keys, so no message quotes them.

import { isUtf8 } from 'node:buffer';
import { readdir, stat } from 'node:fs/promises';
import { parseJson } from '@hapstack/ip-transport/json';
import { codeOf, messageOf } from '@hapstack/util';
import { decode } from '../config/read/decode.js';
import { Failure } from '../failure.js';
import { fileFailure, readIfThere, readWhole } from '../files.js';
import type { Note } from './old-home.js';

export type Fields = Readonly<Record<string, unknown>>;

export function cannotImport(file: string, reason: string): Failure {
  return new Failure('CANNOT_IMPORT', `Cannot import ${file}: ${reason}.`);
}

/** Where every identity in a folder has failed. */
export function allIdentitiesFailed(failures: readonly string[]): Failure {
  return new Failure('CANNOT_IMPORT', failures.join('\n'));
}

export function isFields(data: unknown): data is Fields {
  return typeof data === 'object' && data !== null && !Array.isArray(data);
}

export function fieldsOf(data: unknown): Fields {
  return isFields(data) ? data : {};
}

export function listOf(data: unknown): readonly unknown[] {
  return Array.isArray(data) ? data : [];
}

export function textOf(data: unknown): string | undefined {
  return typeof data === 'string' && data.trim() !== '' ? data : undefined;
}

/** `undefined` for a file that is missing or empty. */
export async function readSource(file: string): Promise<unknown> {
  const bytes = await readIfThere(file);
  return bytes && parseSource(bytes, file);
}

/** `undefined` for a file that is empty. */
export async function readNeededSource(file: string): Promise<unknown> {
  return parseSource(await readWhole(file), file);
}

/**
 * For a file that the pairing and the ids can do without. `loss` is what goes with it. Bytes that
 * are not UTF-8 are read as Homebridge reads them, since its UUIDs derive from the result.
 */
export async function readOptionalSource(file: string, loss: string, note: Note): Promise<unknown> {
  try {
    const bytes = await readIfThere(file);
    const data = bytes && parseSource(bytes, file, { anyEncoding: true });
    if (bytes && !isUtf8(bytes) && String(decode(bytes)).includes('\ufffd')) {
      note(`${file} is not in UTF-8, so names from it may lack letters. Check them in the config.`);
    }
    return data;
  } catch (error) {
    note(`${messageOf(error)} ${loss}`);
    return undefined;
  }
}

export function parseSource(bytes: Buffer, file: string, { anyEncoding = false } = {}): unknown {
  const head = bytes.toString('latin1', 0, 12);
  if (/^(\x80|ccopy_reg|\(dp\d)/.test(head)) {
    throw cannotImport(file, 'it is a Python pickle, from a HAP-python older than February 2018');
  }
  // Plain UTF-8 is taken as it stands, since decoding also changes line separators inside names.
  const text = /^[[{][^\0\\]/.test(head) ? bytes.toString() : decode(bytes);
  if (typeof text !== 'string') {
    const advice = /archive/.test(text.message) ? 'Unpack it' : 'Copy the original again';
    throw cannotImport(file, `${text.message.replace(/^This/, 'it')} ${advice}`);
  }
  if (/^[\s\0]*$/.test(text)) return undefined;
  if (!anyEncoding && text.includes('\ufffd') && !isUtf8(bytes)) {
    throw cannotImport(
      file,
      'it was saved in another encoding than UTF-8. Copy the original again',
    );
  }
  try {
    return parseJson(text, { trailingCommas: true });
  } catch {
    throw cannotImport(file, 'it is cut short or is not JSON. Copy the original again');
  }
}

/** Refuses what is not there, and an archive such as Homebridge's own backup. */
export async function checkSourcePath(path: string): Promise<void> {
  const found = await stat(path).catch((cause: unknown) => {
    throw fileFailure('read', path, cause);
  });
  if (found.isFile() && /\.(tar|tgz|gz|zip|hbfx)$/i.test(path)) {
    throw cannotImport(path, 'it is an archive. Unpack it, and give the folder');
  }
}

/** In order. None where there is no such folder. */
export async function namesIn(folder: string): Promise<string[]> {
  try {
    return (await readdir(folder)).sort();
  } catch (cause) {
    if (codeOf(cause) === 'ENOENT' || codeOf(cause) === 'ENOTDIR') return [];
    throw fileFailure('read', folder, cause);
  }
}
