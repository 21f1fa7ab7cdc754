// Changes the config file. Every change becomes a whole text, which is checked, confirmed and saved.
import { type Signal, signal } from '@preact/signals';
import { getJson, request } from '../bridge/api.js';
import type {
  BridgeStatus,
  ConfigData,
  ConfigFinding,
  Draft,
  Edit,
  Json,
} from '../bridge/shapes.js';
import { confirm, type Question } from '../shell/confirmation.js';
import { notify } from '../shell/notices.js';
import { isSame, type Mapping, mappingOf } from './json.js';

/** Rises with each save from this page. */
export const saves: Signal<number> = signal(0);

export class MistakesError extends Error {
  readonly findings: readonly ConfigFinding[];

  constructor(findings: readonly ConfigFinding[]) {
    super(`Not saved: ${findings[0]?.message}`);
    this.findings = findings;
  }
}

/**
 * `editsFor` gets the file as it is now, so that what was changed elsewhere stays. Gives whether it
 * was saved. Without a `question`, the user is asked only if something would be lost.
 */
export async function change(
  editsFor: (config: Mapping) => Edit[],
  question?: Question,
): Promise<boolean> {
  const response = await sendEdits('config/draft', editsFor);
  return save(await response.json(), question);
}

export async function sendEdits(
  path: string,
  editsFor: (config: Mapping) => Edit[],
  signal?: AbortSignal,
): Promise<Response> {
  const { data, etag } = await getJson<ConfigData>('config/data', signal);
  const body = JSON.stringify({ edits: editsFor(mappingOf(data)) });
  return request(path, { method: 'POST', body, headers: { 'if-match': etag }, signal });
}

export async function undo(): Promise<void> {
  await save(await getJson<Draft>('config/previous'), undefined, 'The last change is undone.');
}

export async function save(draft: Draft, question?: Question, done = 'Saved.'): Promise<boolean> {
  const mistakes = draft.findings.filter(({ level }) => level === 'error');
  if (mistakes.length > 0) throw new MistakesError(mistakes);
  const asked = question ?? {
    title: 'Save this change?',
    action: 'Save',
    consequences: draft.consequences,
  };
  if (asked.consequences.length > 0 && !(await confirm(asked))) return false;
  const headers = { 'if-match': draft.etag, 'content-type': 'text/plain; charset=utf-8' };
  const response = await request('config', { method: 'PUT', body: draft.text, headers });
  const { configError } = await response.json();
  saves.value++;
  notify(configError ? `Saved, but not in effect. ${configError}` : done, { isGood: !configError });
  return true;
}

/** A form must not put back the values that it opened with over newer ones. */
export function checkUnchanged(now: Json | undefined, whenOpened: Json): void {
  if (isSame(now, whenOpened)) return;
  throw new Error('This was changed elsewhere meanwhile, so nothing was saved. Open it again.');
}

/** What each tab of the setup is given. */
export interface TabProps {
  readonly config: Mapping;
  readonly etag: string;
  readonly status: BridgeStatus;
}
