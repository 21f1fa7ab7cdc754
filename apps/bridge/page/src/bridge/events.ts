import type { Events } from '../shapes.js';

export type BridgeEvent = {
  [Name in keyof Events]: { name: Name; data: Events[Name] };
}[keyof Events];

/** Gives the events of each chunk; none for a heartbeat. `EventSource` cannot send a token. */
export async function* eventsOf({ body }: Response): AsyncGenerator<BridgeEvent[]> {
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
