// Keeps the page in step with the bridge, and connects again when it is lost.
import { batch, computed, effect, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { RecentLog } from '../../../src/recent-log.js';
import { getJson, request, sendJson } from './api.js';
import { accessories, takeAccessories, takeAvailability, takeChange } from './home.js';
import { may, powers, token } from './session.js';
import type { AccessoryView, BridgeStatus, Events, LogEntry, Session } from './shapes.js';

/** The bridge sends something every ten seconds. */
const SILENCE_MS = 25_000;
const RETRY_MS = 2000;

export const link: Signal<'connecting' | 'live' | 'lost'> = signal('connecting');
export const status: Signal<BridgeStatus | undefined> = signal();
export const log: Signal<readonly LogEntry[]> = signal([]);
export const canControl: ReadonlySignal<boolean> = computed(
  () => link.value === 'live' && may('control'),
);
export const isVisible: Signal<boolean> = signal(!document.hidden);

/** A hidden tab disconnects, since a browser opens only six connections to one host. */
export function followBridge(): void {
  document.addEventListener('visibilitychange', () => {
    isVisible.value = !document.hidden;
  });
  let usedToken: string | undefined;
  effect(() => {
    if (token.value !== usedToken) forget();
    usedToken = token.value;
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
  powers.value = [];
}

async function stayConnected(stop: AbortSignal): Promise<void> {
  while (!stop.aborted) {
    const began = Date.now();
    await connect(stop).catch(() => {});
    if (stop.aborted) return;
    // The bridge ends its streams when `web` changes in the config, which is no outage.
    if (link.peek() === 'live' && Date.now() - began > RETRY_MS) {
      link.value = 'connecting';
      continue;
    }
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
    const session = await sendJson<Session>('POST', 'sign-in');
    const takeLine = session.powers.includes('admin') ? await fetchLog(signal) : () => {};
    powers.value = session.powers;
    for await (const events of eventsOf(stream)) {
      clearTimeout(silence);
      silence = setTimeout(end, SILENCE_MS);
      batch(() => {
        for (const event of events) take(event, takeLine);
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

/** Gives the function that takes later lines. The stream's first ones may be among those fetched. */
async function fetchLog(signal: AbortSignal): Promise<(entry: LogEntry) => void> {
  const { entries } = await getJson<{ entries: LogEntry[] }>('log', signal);
  const fetched = new Set(entries.map((entry) => JSON.stringify(entry)));
  const recent = new RecentLog();
  for (const entry of entries) recent.add(entry);
  log.value = entries;
  return (entry) => {
    if (fetched.delete(JSON.stringify(entry))) return;
    recent.add(entry);
    log.value = [...recent.entries];
  };
}

function take({ name, data }: BridgeEvent, takeLine: (entry: LogEntry) => void): void {
  if (name === 'change') takeChange(data);
  else if (name === 'availability') takeAvailability(data);
  else if (name === 'status') status.value = data;
  else if (name === 'log') takeLine(data);
}

type EventOf<All> = { [Name in keyof All]: { name: Name; data: All[Name] } }[keyof All];
type BridgeEvent = EventOf<Events>;

/** Gives the events of each chunk; none for a heartbeat. `EventSource` cannot send a token. */
export async function* eventsOf<All = Events>({ body }: Response): AsyncGenerator<EventOf<All>[]> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  while (reader) {
    const { done, value } = await reader.read();
    if (done) return;
    const blocks = (rest + value).split('\n\n');
    rest = blocks.pop() ?? '';
    yield blocks.flatMap((block) => {
      const [, name, data] = /^event: (\w+)\ndata: (.*)$/s.exec(block) ?? [];
      return data ? ({ name, data: JSON.parse(data) } as EventOf<All>) : [];
    });
  }
}
