import { CircleCheck, CircleX, LoaderCircle, RotateCw, TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { link } from '../bridge/connection.js';
import { accessories } from '../bridge/home.js';
import type { BridgeStatus, Diagnosis, Finding } from '../bridge/shapes.js';
import { count, sentence } from '../model/wording.js';
import { Card } from '../shell/parts.js';
import { useFetched } from '../shell/use-fetched.js';

const ICONS = { problem: CircleX, warning: TriangleAlert, ok: CircleCheck };
const WORST_FIRST = Object.keys(ICONS);
const REFRESH_MS = 30_000;

export function Doctor({ status }: { readonly status: BridgeStatus }): VNode {
  // A new key drops the findings at once, since they are about a state that has passed.
  return <Findings key={JSON.stringify([link.value === 'lost', diagnosedPartOf(status)])} />;
}

function diagnosedPartOf(status: BridgeStatus): unknown[] {
  const { startedAt, configError, servers, serverFailures, sources, unavailable, web } = status;
  return [
    [startedAt, configError, serverFailures, unavailable.length, web?.error],
    sources.map(({ name, state }) => [name, state]),
    servers.map((one) => [
      one.name,
      one.port,
      one.paired,
      one.advertisement.state,
      one.storageFailure,
    ]),
  ];
}

function Findings(): VNode {
  const { data, failure, isLoading, refresh } = useFetched<Diagnosis>(
    'doctor',
    accessories.value,
    REFRESH_MS,
  );
  const findings = (data?.findings ?? []).toSorted(
    (a, b) => WORST_FIRST.indexOf(a.level) - WORST_FIRST.indexOf(b.level),
  );
  const isLost = link.value === 'lost';
  const waiting = isLost
    ? 'It checks again when the bridge is back.'
    : 'Checking, which takes a few seconds…';
  const again = (
    <button
      type="button"
      class="button"
      aria-disabled={isLoading}
      onClick={() => isLoading || refresh()}
    >
      {isLoading && !isLost ? <LoaderCircle class="spinner" /> : <RotateCw />}
      Check again
    </button>
  );
  return (
    <Card title="Doctor" aside={again}>
      <p class="muted" role="status">
        {data ? verdictOf(findings) : (failure ?? waiting)}
      </p>
      <ul class="list findings">
        {findings.map(({ check, level, message, advice }) => {
          const Icon = ICONS[level];
          const [headline, excerpt] = message.split(/\n(.*)/s);
          return (
            <li key={check + message} class={level}>
              <Icon role="img" aria-label={level} />
              <div>
                <p>
                  <strong>{sentence(check)}</strong> {headline}
                </p>
                {excerpt && <pre>{excerpt}</pre>}
                {advice && <p class="muted">{advice}</p>}
              </div>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}

function verdictOf(findings: readonly Finding[]): string {
  const counts = ['problem', 'warning'].flatMap((kind) => {
    const { length } = findings.filter(({ level }) => level === kind);
    return length > 0 ? count(length, kind) : [];
  });
  return counts.join(' and ') || 'All is well.';
}
