import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../bridge/api.js';
import { eventsOf } from '../bridge/connection.js';
import { characteristicOf } from '../bridge/home.js';
import type { Edit, Heard, PreviewEvents } from '../bridge/shapes.js';
import { inPlainWords, labelOf, sentence, showValue } from '../model/wording.js';
import { sendEdits } from './config.js';
import { Findings } from './form.js';
import type { Mapping } from './json.js';

/** Nothing is asked of a device until the typing has paused. */
const TYPING_MS = 700;

interface Props {
  editsFor(config: Mapping): Edit[];
  /** Of the accessory. Without it, the last one of the edited config. */
  readonly id?: string;
  /** It listens anew when this changes. */
  readonly version: string;
}

interface State extends Partial<Omit<PreviewEvents, 'heard'>> {
  /** The latest for each characteristic. */
  readonly heard?: Readonly<Record<string, Heard>>;
  readonly failure?: string;
}

/** What the device really sends, and what the unsaved entry would make of it. */
export function Preview({ editsFor, id, version }: Props): VNode | null {
  const [state, setState] = useState<State>({});
  useEffect(() => {
    const stop = new AbortController();
    const listen = async (): Promise<void> => {
      const path = `config/preview?${new URLSearchParams(id === undefined ? {} : { accessory: id })}`;
      for await (const events of eventsOf<PreviewEvents>(
        await sendEdits(path, editsFor, stop.signal),
      ))
        for (const { name, data } of events)
          setState((old) =>
            name === 'heard'
              ? {
                  ...old,
                  heard: { ...old.heard, [`${data.service} ${data.characteristic.name}`]: data },
                }
              : { ...old, [name]: data },
          );
    };
    const fail = (error: unknown): void => {
      if (!stop.signal.aborted) setState({ failure: messageOf(error) });
    };
    const timer = setTimeout(() => listen().catch(fail), TYPING_MS);
    setState({});
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [version, id]);

  const { findings = [], listening, failure } = state;
  const heard = Object.entries(state.heard ?? {});
  if (!listening?.length && findings.length === 0 && !failure) return null;
  return (
    <section class="preview" aria-label="What the device sends">
      <h3>What the device sends</h3>
      <Findings findings={findings} />
      {failure && <p class="note bad">{failure}</p>}
      {state.outage?.reason && (
        <p class="note warning">{sentence(inPlainWords(state.outage.reason))}</p>
      )}
      {heard.map(([key, one]) => (
        <Report key={key} heard={one} />
      ))}
      {listening && heard.length === 0 && (
        <p class="muted" role="status">
          Nothing yet from {listening.join(', ')}. Use the device to make it report.
        </p>
      )}
    </section>
  );
}

function Report({
  heard: { characteristic, service, raw, problem },
}: {
  readonly heard: Heard;
}): VNode {
  const shown = characteristicOf('', service, characteristic);
  return (
    <div>
      <pre>{raw}</pre>
      <p class={problem ? 'note warning' : 'note good'}>
        {labelOf(characteristic.name)}: {problem ?? showValue(shown, characteristic.value)}
      </p>
    </div>
  );
}
