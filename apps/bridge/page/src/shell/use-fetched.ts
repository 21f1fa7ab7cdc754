import { useEffect, useState } from 'preact/hooks';
import { getJson, messageOf } from '../bridge/api.js';
import { link } from '../bridge/connection.js';

export interface Fetched<T> {
  /** The last answer. It stays while the next is awaited. */
  readonly data?: T | undefined;
  readonly failure?: string | undefined;
  readonly isLoading: boolean;
  refresh(): void;
}

/** Fetches a route, and again when `version` changes, after an outage, and every `everyMs`. */
export function useFetched<T>(path: string, version?: unknown, everyMs?: number): Fetched<T> {
  const [state, setState] = useState<Omit<Fetched<T>, 'refresh'>>({ isLoading: true });
  const [round, setRound] = useState(0);
  const refresh = (): void => setRound((last) => last + 1);
  const isLive = link.value === 'live';
  useEffect(() => {
    if (!isLive) return;
    const stop = new AbortController();
    let timer: number | undefined;
    const settle = (outcome: Pick<Fetched<T>, 'data' | 'failure'>): void => {
      if (stop.signal.aborted) return;
      setState({ ...outcome, isLoading: false });
      if (everyMs) timer = window.setTimeout(refresh, everyMs);
    };
    setState(({ data }) => ({ data, isLoading: true }));
    getJson<T>(path, stop.signal).then(
      (data) => settle({ data }),
      (error) => settle({ failure: messageOf(error) }),
    );
    return () => {
      stop.abort();
      clearTimeout(timer);
    };
  }, [path, version, everyMs, round, isLive]);
  return { ...state, refresh };
}
