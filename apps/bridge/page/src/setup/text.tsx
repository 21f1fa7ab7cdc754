import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { request } from '../bridge/api.js';
import type { Review } from '../bridge/shapes.js';
import { count } from '../model/wording.js';
import { notifyFailure } from '../shell/notices.js';
import { Action } from '../shell/parts.js';
import { save, type TabProps } from './config.js';
import type { Editor } from './editor.js';
import { Findings } from './form.js';

const TYPING_MS = 300;

/** The version of the file that the editor started from. */
const base = signal<{ readonly text: string; readonly etag: string }>();
/** Unsaved text. It outlasts a visit to another view. */
const typed = signal<string>();

addEventListener('beforeunload', (event) => {
  if (typed.peek() !== undefined) event.preventDefault();
});

export function TextTab({ etag }: TabProps): VNode {
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<Editor>();
  const [review, setReview] = useState<Review>();
  const opened = base.value;
  const text = typed.value ?? opened?.text;
  const isEdited = typed.value !== undefined;
  const [isOutdated, setOutdated] = useState(false);

  useEffect(() => {
    setOutdated(isEdited && etag !== base.peek()?.etag);
  }, [etag]);
  useEffect(() => {
    if (!isEdited && etag !== base.peek()?.etag) load().catch(notifyFailure);
  }, [etag, isEdited]);

  useEffect(() => {
    if (!opened) return;
    const created = import('./editor.js').then(({ createEditor }) => {
      const made =
        host.current &&
        createEditor(host.current, typed.peek() ?? opened.text, (next) => {
          typed.value = next === opened.text ? undefined : next;
        });
      setEditor(made ?? undefined);
      return made;
    });
    created.catch(notifyFailure);
    return () =>
      void created.then(
        (made) => made?.destroy(),
        () => {},
      );
  }, [opened]);

  useEffect(() => {
    if (text === undefined || !editor) return;
    const stop = new AbortController();
    const show = (result: Review): void => {
      setReview(result);
      editor.mark(result.findings);
    };
    // A lost bridge has its own notice, and saving checks again.
    const timer = setTimeout(() => check(text, stop.signal).then(show, () => {}), TYPING_MS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [text, editor]);

  const discard = async (): Promise<void> => {
    await load();
    typed.value = undefined;
    setOutdated(false);
  };
  const saveText = async (): Promise<void> => {
    if (!opened || text === undefined) return;
    if (await save({ text, etag: opened.etag, ...(await check(text)) })) await discard();
  };
  const mistakes = review?.findings.filter(({ level }) => level === 'error').length ?? 0;
  return (
    <div class="stack">
      {isOutdated && isEdited && (
        <p class="banner warning" role="alert">
          The file has been changed elsewhere, so this text cannot be saved over it. Copy what you
          need, and discard it.
        </p>
      )}
      <div class="toolbar">
        <p class="muted" role="status">
          {review && (mistakes > 0 ? count(mistakes, 'mistake') : 'No mistakes')}
          {isEdited && ', not saved'}
        </p>
        <div class="actions">
          <Action disabled={!isEdited} run={discard}>
            Discard
          </Action>
          <Action isPrimary disabled={!isEdited || mistakes > 0} run={saveText}>
            Save
          </Action>
        </div>
      </div>
      <div ref={host} class="editor" />
      <Findings findings={review?.findings ?? []} onChoose={(finding) => editor?.goTo(finding)} />
    </div>
  );
}

async function load(): Promise<void> {
  const response = await request('config');
  // `response.text()` would drop a byte-order mark, which the file should keep.
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(await response.arrayBuffer());
  base.value = { text, etag: response.headers.get('etag')?.replace(/^W\//, '') ?? '' };
}

async function check(text: string, signal?: AbortSignal): Promise<Review> {
  const headers = { 'content-type': 'text/plain; charset=utf-8' };
  return (await request('config/check', { method: 'POST', body: text, headers, signal })).json();
}
