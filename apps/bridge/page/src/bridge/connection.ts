// Keeps the page in step with the bridge, and connects again when it is lost.
import { batch, computed, effect, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { getJson, request, sendJson } from './api.js';
import { accessories, takeAccessories, takeAvailability, takeChange } from './home.js';
import { replaceLog, takeLine } from './log.js';
import { may, powers, token } from './session.js';
import type { AccessoryView, BridgeStatus, Events, Session } from './shapes.js';

/** The bridge sends something every ten seconds. */
const SILENCE_MS = 25_000;
const RETRY_MS = 2000;

export const link: Signal<'connecting' | 'live' | 'lost'> = signal('connecting');
export const status: Signal<BridgeStatus | undefined> = signal();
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
  replaceLog([]);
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
    powers.value = (await sendJson<Session>('POST', 'sign-in')).powers;
    for await (const events of eventsOf(stream)) {
      clearTimeout(silence);
      silence = setTimeout(end, SILENCE_MS);
      batch(() => {
        for (const event of events) take(event);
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

function take({ name, data }: BridgeEvent): void {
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
