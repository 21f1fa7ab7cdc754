// Keeps the page in step with the bridge, and connects again when it is lost.
import { batch, effect, type Signal, signal } from '@preact/signals';
import { getJson, request } from './api.js';
import { accessories, takeAccessories, takeAvailability, takeChange } from './home.js';
import { token } from './session.js';
import type { AccessoryView, BridgeStatus, Events, LogEntry } from './shapes.js';

/** The bridge sends something every ten seconds. */
const SILENCE_MS = 25_000;
const RETRY_MS = 2000;
const LOG_LINES = 500;

export const link: Signal<'connecting' | 'live' | 'lost'> = signal('connecting');
export const status: Signal<BridgeStatus | undefined> = signal();
export const log: Signal<readonly LogEntry[]> = signal([]);

const isVisible = signal(!document.hidden);

/** A hidden tab disconnects, since a browser opens only six connections to one host. */
export function followBridge(): void {
  document.addEventListener('visibilitychange', () => {
    isVisible.value = !document.hidden;
  });
  effect(() => {
    if (!token.value) forget();
    if (!token.value || !isVisible.value) return;
    const stop = new AbortController();
    void stayConnected(stop.signal);
    return () => stop.abort();
  });
}

function forget(): void {
  link.value = 'connecting';
  status.value = undefined;
  accessories.value = undefined;
  log.value = [];
}

async function stayConnected(stop: AbortSignal): Promise<void> {
  while (!stop.aborted) {
    await connect(stop).catch(() => {});
    if (stop.aborted) return;
    link.value = 'lost';
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

/** Events wait in the stream while the list is fetched, so that none is lost between the two. */
async function connect(stop: AbortSignal): Promise<void> {
  const attempt = new AbortController();
  const { signal } = attempt;
  const end = (): void => attempt.abort();
  stop.addEventListener('abort', end, { signal });
  let silence = setTimeout(end, SILENCE_MS);
  try {
    const stream = await request('events', { signal });
    await fetchAccessories(signal);
    log.value = (await getJson<{ entries: LogEntry[] }>('log', signal)).entries;
    const known = new Set(log.peek().map((entry) => JSON.stringify(entry)));
    for await (const events of eventsOf(stream)) {
      clearTimeout(silence);
      silence = setTimeout(end, SILENCE_MS);
      batch(() => {
        for (const event of events) take(event, known);
        link.value = 'live';
      });
      if (events.some(({ name }) => name === 'accessories')) await fetchAccessories(signal);
    }
  } finally {
    clearTimeout(silence);
    end();
  }
}

async function fetchAccessories(signal: AbortSignal): Promise<void> {
  const list = await getJson<{ accessories: AccessoryView[] }>('accessories', signal);
  takeAccessories(list.accessories);
}

function take({ name, data }: BridgeEvent, knownLines: Set<string>): void {
  if (name === 'change') takeChange(data);
  else if (name === 'availability') takeAvailability(data);
  else if (name === 'status') status.value = data;
  else if (name === 'log' && !knownLines.delete(JSON.stringify(data)))
    log.value = [...log.peek().slice(1 - LOG_LINES), data];
}

type BridgeEvent = {
  [Name in keyof Events]: { name: Name; data: Events[Name] };
}[keyof Events];

/** Gives the events of each chunk; none for a heartbeat. `EventSource` cannot send a token. */
async function* eventsOf({ body }: Response): AsyncGenerator<BridgeEvent[]> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  while (reader) {
    const { done, value } = await reader.read();
    if (done) return;
    const blocks = (rest + value).split('\n\n');
    rest = blocks.pop() ?? '';
    yield blocks.flatMap((block) => {
      const [, name, data] = /^event: (\w+)\ndata: (.*)$/s.exec(block) ?? [];
      return data ? ({ name, data: JSON.parse(data) } as BridgeEvent) : [];
    });
  }
}
