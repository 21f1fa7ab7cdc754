import { readFile } from 'node:fs/promises';
import { codeOf } from '@hapstack/util';
import { notFound } from './http/http-error.js';
import type { Reply } from './http/reply.js';

const FOLDER = new URL('./page/', import.meta.url);

/** One name with a known ending, so that no path leads out of the folder. */
const FILE = /^\/((?:assets\/)?[\w-]{1,100}\.(html|js|css|svg|woff2|md))$/;

const TYPES: Readonly<Record<string, string>> = {
  html: 'text/html; charset=utf-8',
  js: 'text/javascript; charset=utf-8',
  css: 'text/css; charset=utf-8',
  svg: 'image/svg+xml',
  woff2: 'font/woff2',
  md: 'text/plain; charset=utf-8',
};

export async function pageFile(path: string): Promise<Reply> {
  const [, name, ending = ''] = FILE.exec(path === '/' ? '/index.html' : path) ?? [];
  const type = TYPES[ending];
  const missing = notFound('There is no such file. The API is under /api/.');
  if (!name || !type) throw missing;
  const body = await readFile(new URL(name, FOLDER)).catch((error: unknown) => {
    throw codeOf(error) === 'ENOENT' ? missing : error;
  });
  // An asset has a hash of its content in its name.
  const caching = name.startsWith('assets/') ? 'max-age=31536000, immutable' : 'no-cache';
  return { type, body, compress: ending !== 'woff2', headers: { 'cache-control': caching } };
}
