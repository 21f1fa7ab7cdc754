// A backup's text. All of it is checked as it is read, so that a restore never meets a surprise.
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { checkServerDocument } from '@hapstack/accessory-server/state';
import { type DocumentFormat, decodeDocument, memoryStore } from '@hapstack/storage';
import { decode } from '../config/read/decode.js';
import {
  ACCESSORY_CHANGES,
  ACCESSORY_LIST,
  accessoryListFormat,
} from '../data-folder/accessory-list.js';
import { Failure } from '../failure.js';
import { isPluginFilePath, type PluginFile } from '../sources/homebridge/files.js';

/** The text of each stored document, by its name. */
export type Documents = ReadonlyMap<string, string>;

export interface Backup {
  /** ISO 8601. */
  readonly createdAt: string;
  readonly documents: Documents;
  /** The config file, byte for byte. */
  readonly config?: Uint8Array | undefined;
  /** What Homebridge plugins keep, with the list of what to install. */
  readonly homebridgeFiles?: readonly PluginFile[] | undefined;
}

const NAME = 'hap-bridge backup';
const VERSION = 1;
/** Only a backup with `homebridgeFiles` has it, so that release 1.0 can restore any other. */
const VERSION_WITH_FILES = 2;

export function encodeBackup({
  createdAt,
  documents,
  config,
  homebridgeFiles = [],
}: Backup): string {
  const content = {
    config: config ? Buffer.from(config).toString('base64') : null,
    documents: [...documents].map(([name, text]) => ({ name, text })),
    ...(homebridgeFiles.length > 0 && {
      homebridgeFiles: homebridgeFiles.map(encodeFile),
    }),
  };
  const version = content.homebridgeFiles ? VERSION_WITH_FILES : VERSION;
  const data = { createdAt, sha256: checksumOf(content), ...content };
  return `${JSON.stringify({ format: NAME, version, data }, null, '\t')}\n`;
}

/** `source` names the file in errors. */
export async function decodeBackup(bytes: Buffer, source: string): Promise<Backup> {
  const text = textOfBackup(bytes);
  if (text === undefined) {
    const what = bytes.length === 0 ? 'is empty' : 'is not a file that "hap-bridge backup" wrote';
    throw new Failure('NOT_A_BACKUP', `${source} ${what}.`);
  }
  const version = /[{,]\s*"homebridgeFiles":/.test(text) ? VERSION_WITH_FILES : VERSION;
  const backup = decodeDocument({ ...format, version }, text, source);
  await checkDocuments(backup.documents);
  return backup;
}

/** `undefined` for what does not even claim to be a backup. */
export function textOfBackup(bytes: Buffer): string | undefined {
  const text = decode(bytes);
  return typeof text === 'string' && /"format":\s*"hap-bridge backup"/.test(text)
    ? text
    : undefined;
}

/** Throws the `StorageError` that a bridge would meet in one of these. */
export async function checkDocuments(documents: Documents): Promise<void> {
  const trial = memoryStore();
  for (const [name, text] of documents) {
    await trial.writeRaw(name, text);
    if (name === ACCESSORY_LIST || name === ACCESSORY_CHANGES)
      decodeDocument(accessoryListFormat, text, 'The list of accessories');
    else checkServerDocument(name, text);
  }
}

const format: DocumentFormat<Backup> = {
  name: NAME,
  version: VERSION,
  parse(data) {
    const { sha256, createdAt, config, documents: entries, homebridgeFiles: files } = Object(data);
    const isWhole =
      typeof createdAt === 'string' &&
      (config === null || typeof config === 'string') &&
      Array.isArray(entries) &&
      entries.every((entry) => typeof entry?.name === 'string' && typeof entry.text === 'string');
    if (!isWhole) throw new Error('a part of it is missing');
    const documents = entries.map(({ name, text }: Record<'name' | 'text', string>) => ({
      name,
      text,
    }));
    const homebridgeFiles = files?.map(parseFile);
    if (sha256 !== checksumOf({ config, documents, homebridgeFiles })) {
      throw new Error('its checksum does not match, so it has been changed since it was written');
    }
    return {
      createdAt,
      documents: new Map(documents.map(({ name, text }) => [name, text])),
      config: config === null ? undefined : Buffer.from(config, 'base64'),
      homebridgeFiles: homebridgeFiles?.map(decodeFile),
    };
  },
};

interface EncodedFile extends Omit<PluginFile, 'content'> {
  readonly encoding: 'utf8' | 'base64';
  readonly content: string;
}

function encodeFile({ path, executable, content }: PluginFile): EncodedFile {
  const encoding = isUtf8(content) ? 'utf8' : 'base64';
  return { path, executable, encoding, content: Buffer.from(content).toString(encoding) };
}

function decodeFile({ encoding, content, ...file }: EncodedFile): PluginFile {
  return { ...file, content: Buffer.from(content, encoding) };
}

function parseFile(data: unknown): EncodedFile {
  const { path, executable, encoding, content } = Object(data);
  const hasContent = ['utf8', 'base64'].includes(encoding) && typeof content === 'string';
  if (typeof path === 'string' && isPluginFilePath(path) && hasContent)
    return { path, executable: executable === true, encoding, content };
  throw new Error("one of the plugins' files is incomplete, or lies outside their folder");
}

/** Not of the layout or the date, which editors and JSON tools write in their own ways. */
function checksumOf(content: object): string {
  return createHash('sha256').update(JSON.stringify(content)).digest('hex');
}
