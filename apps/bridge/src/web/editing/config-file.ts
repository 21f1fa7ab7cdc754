import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { SerialQueue } from '@hapstack/util';
import { decode } from '../../config/read/decode.js';
import { readWhole, replaceConfig } from '../../files.js';
import { HttpError } from '../http/http-error.js';

export interface Version {
  readonly text: string;
  /** Quoted, as in the header. */
  readonly etag: string;
}

/** The config file as the API reads and writes it. A write never replaces a version unseen. */
export class ConfigFile {
  readonly path: string;
  readonly #writes = new SerialQueue();
  #lastWrite: { readonly before: string; readonly etagAfter: string } | undefined;

  constructor(path: string) {
    this.path = path;
  }

  async read(): Promise<Version> {
    const bytes = await readWhole(this.path);
    const decoded = decode(bytes);
    if (typeof decoded !== 'string')
      throw new HttpError(409, 'CONFIG_UNREADABLE', `${decoded.message} ${decoded.suggestion}`);
    // UTF-8 is given as it is, with its line ends and any byte-order mark.
    if (isUtf8Text(bytes)) return { text: bytes.toString(), etag: etagOf(bytes) };
    if (!decoded.includes('\ufffd')) return { text: decoded, etag: etagOf(bytes) };
    const message = 'The config has characters that an edit would lose. Save it as UTF-8 first.';
    throw new HttpError(409, 'CONFIG_UNREADABLE', message);
  }

  /** The present version, if it is the one that `ifMatch` names. */
  async readMatching(ifMatch: string | undefined): Promise<Version> {
    if (ifMatch === undefined)
      throw new HttpError(412, 'CONFIG_CHANGED', 'Send the ETag of GET /api/config as If-Match.');
    const version = await this.read();
    // A proxy that compresses marks the tag as weak.
    const tags = ifMatch.split(',').map((tag) => tag.trim().replace(/^W\//, ''));
    if (tags.includes(version.etag)) return version;
    const message = 'The config has been changed elsewhere meanwhile, so nothing was saved.';
    throw new HttpError(412, 'CONFIG_CHANGED', message);
  }

  /** Gives the new ETag. */
  replace(text: string, ifMatch: string | undefined): Promise<string> {
    return this.#writes.run(async () => {
      const before = await this.readMatching(ifMatch);
      if (text === before.text) return before.etag;
      await replaceConfig(this.path, text);
      this.#lastWrite = { before: before.text, etagAfter: etagOf(text) };
      return this.#lastWrite.etagAfter;
    });
  }

  /** The text before the last write, unless the file has changed again since. */
  textBefore({ etag }: Version): string | undefined {
    return this.#lastWrite?.etagAfter === etag ? this.#lastWrite.before : undefined;
  }
}

function etagOf(content: string | Buffer): string {
  return `"${createHash('sha256').update(content).digest('base64url')}"`;
}

/** UTF-16 without a byte-order mark is valid UTF-8 too, but has zero bytes. */
function isUtf8Text(bytes: Buffer): boolean {
  return isUtf8(bytes) && !bytes.includes(0);
}
