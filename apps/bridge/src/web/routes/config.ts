// Every change is a whole text that is checked and then saved. Forms only prepare such a text.
import * as v from 'valibot';
import {
  type CheckedText,
  checkText,
  dataOfText,
  type Edit,
  EditError,
  editText,
} from '../../config/index.js';
import type { RunningBridge } from '../../runtime/running-bridge.js';
import { ConfigFile } from '../editing/config-file.js';
import { consequencesOf } from '../editing/consequences.js';
import type { ConfigData, ConfigFinding, Draft, Review } from '../home/shapes.js';
import { readJson, readText } from '../http/body.js';
import { HttpError, notFound } from '../http/http-error.js';
import { json, type Reply } from '../http/reply.js';
import type { Call } from './call.js';

const LARGEST_CONFIG = 16 << 20;
const TEXT_TYPE = 'text/plain; charset=utf-8';

const path = v.array(v.union([v.string(), v.pipe(v.number(), v.integer(), v.minValue(0))]));
const EDITS = v.object({
  edits: v.array(
    v.union([
      v.strictObject({ path, value: v.unknown() }),
      v.strictObject({ path, insert: v.unknown() }),
      v.strictObject({ path, remove: v.literal(true) }),
    ]),
  ),
});

const files = new WeakMap<RunningBridge, ConfigFile>();

export async function getConfig(call: Call): Promise<Reply> {
  const { text, etag } = await fileOf(call).read();
  return { type: TEXT_TYPE, body: text, headers: { etag } };
}

export async function putConfig(call: Call): Promise<Reply> {
  const file = fileOf(call);
  const ifMatch = call.request.headers['if-match'];
  const text = await readText(call.request, LARGEST_CONFIG);
  await file.readMatching(ifMatch);
  const { findings, consequences } = await review(call, text);
  refuseMistakes(findings);
  const etag = await file.replace(text, ifMatch);
  await call.reloadConfig();
  const { configError } = call.status();
  return json({ findings, consequences, configError }, { headers: { etag } });
}

export async function checkConfig(call: Call): Promise<Reply> {
  return json(await review(call, await readText(call.request, LARGEST_CONFIG)));
}

export async function getConfigData(call: Call): Promise<Reply> {
  const file = fileOf(call);
  const version = await file.read();
  const data = await dataOfText(version.text, file.path);
  const canUndo = file.textBefore(version) !== undefined;
  return json({ data, etag: version.etag, canUndo } satisfies ConfigData);
}

export async function getPreviousConfig(call: Call): Promise<Reply> {
  const file = fileOf(call);
  const version = await file.read();
  const text = file.textBefore(version);
  if (text === undefined) throw notFound('There is no change to undo.');
  return json({ text, etag: version.etag, ...(await review(call, text)) } satisfies Draft);
}

export async function draftConfig(call: Call): Promise<Reply> {
  const { text, etag } = await editedText(call);
  return json({ text, etag, ...(await review(call, text)) } satisfies Draft);
}

/** The file's text with the request's edits made. It is not saved. */
export async function editedText(call: Call): Promise<{ text: string; etag: string }> {
  const { edits } = await readJson(call.request, EDITS, LARGEST_CONFIG);
  const file = fileOf(call);
  const { text, etag } = await file.readMatching(call.request.headers['if-match']);
  try {
    return { text: await editText(text, file.path, edits as Edit[]), etag };
  } catch (error) {
    throw error instanceof EditError ? new HttpError(409, 'CANNOT_EDIT', error.message) : error;
  }
}

function refuseMistakes(findings: readonly ConfigFinding[]): void {
  const first = findings.find(({ level }) => level === 'error');
  if (!first) return;
  const message = `The text has mistakes, so it was not saved. The first: ${first.message}`;
  throw new HttpError(422, 'CONFIG_INVALID', message, { findings });
}

async function review(call: Call, text: string): Promise<Review> {
  const { config, findings } = await check(call, text);
  return { findings, consequences: config ? await consequencesOf(call.bridge, config) : [] };
}

/** As `hap-bridge check` does. */
export async function check(
  call: Call,
  text: string,
): Promise<CheckedText & Pick<Review, 'findings'>> {
  const checked = await checkText(text, fileOf(call).path, { strict: true });
  const { mistakes, warnings } = checked;
  const findings = [
    ...mistakes.map(({ file, ...one }) => ({ level: 'error' as const, ...one })),
    ...warnings.map(({ file, ...one }) => ({ level: 'warning' as const, ...one })),
  ];
  return { ...checked, findings };
}

function fileOf({ bridge, status }: Call): ConfigFile {
  const file = files.get(bridge) ?? new ConfigFile(status().configFile);
  files.set(bridge, file);
  return file;
}
