import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { messageOf } from '../bridge/api.js';
import { eventsOf } from '../bridge/connection.js';
import { characteristicOf } from '../bridge/home.js';
import type { Edit, Heard, PreviewEvents } from '../bridge/shapes.js';
import { inPlainWords, labelOf, sentence, showValue } from '../model/wording.js';
import { Action } from '../shell/parts.js';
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
  // Leave to run programs holds for the entry as it was when the button was pressed.
  const [runVersion, setRunVersion] = useState<string>();
  const mayRun = runVersion === version;
  useEffect(() => {
    const stop = new AbortController();
    const listen = async (): Promise<void> => {
      const query = { ...(id !== undefined && { accessory: id }), ...(mayRun && { run: '' }) };
      const path = `config/preview?${new URLSearchParams(query)}`;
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
    const timer = setTimeout(() => listen().catch(fail), mayRun ? 0 : TYPING_MS);
    setState({});
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [version, id, mayRun]);

  const { findings = [], listening = [], withheld = [], outage, picture, failure } = state;
  const heard = Object.entries(state.heard ?? {});
  const isEmpty = [listening, findings, withheld].every(({ length }) => length === 0);
  if (isEmpty && !failure && !picture && !outage?.reason) return null;
  return (
    <section class="preview" aria-label="What the device sends">
      <h3>What the device sends</h3>
      <Findings findings={findings} />
      {failure && <p class="note bad">{failure}</p>}
      {outage?.reason && <p class="note warning">{sentence(inPlainWords(outage.reason))}</p>}
      {withheld.length > 0 && (
        <div>
          <Action run={() => setRunVersion(version)}>
            {withheld.includes('command') ? 'Run the command' : 'Take a picture'}
          </Action>
        </div>
      )}
      {picture && <Picture base64={picture} />}
      {heard.map(([key, one]) => (
        <Report key={key} heard={one} />
      ))}
      {listening.length > 0 && heard.length === 0 && (
        <p class="muted" role="status">
          Nothing yet from {listening.join(', ')}. Use the device to make it report.
        </p>
      )}
    </section>
  );
}

/** The page's security policy allows a blob, and no `data:` address. */
function Picture({ base64 }: { readonly base64: string }): VNode {
  const url = useMemo(() => {
    const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
    return URL.createObjectURL(new Blob([bytes], { type: 'image/jpeg' }));
  }, [base64]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return <img src={url} alt="What the camera sees" />;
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
