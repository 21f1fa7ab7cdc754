import { CircleCheck, CircleX, LoaderCircle, RotateCw, TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { getJson, messageOf } from '../bridge/api.js';
import type { Diagnosis, Finding } from '../bridge/shapes.js';
import { count, sentence } from '../model/wording.js';
import { Card } from '../shell/parts.js';

const ICONS = { problem: CircleX, warning: TriangleAlert, ok: CircleCheck };
const WORST_FIRST = Object.keys(ICONS);

export function Doctor(): VNode {
  const [result, setResult] = useState<{ findings?: readonly Finding[]; failure?: string }>();
  const check = (): void => {
    setResult(undefined);
    getJson<Diagnosis>('doctor').then(setResult, (error) =>
      setResult({ failure: messageOf(error) }),
    );
  };
  useEffect(check, []);

  const findings = (result?.findings ?? []).toSorted(
    (a, b) => WORST_FIRST.indexOf(a.level) - WORST_FIRST.indexOf(b.level),
  );
  const again = (
    <button type="button" class="button" aria-disabled={!result} onClick={() => result && check()}>
      {result ? <RotateCw /> : <LoaderCircle class="spinner" />}
      Check again
    </button>
  );
  return (
    <Card title="Doctor" aside={again}>
      <p class="muted" role="status">
        {result ? (result.failure ?? verdictOf(findings)) : 'Checking, which takes a few seconds…'}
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
