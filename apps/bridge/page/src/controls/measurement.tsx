import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { addPoint } from '../../../src/web/home/points.js';
import { accessoryPath, getJson } from '../bridge/api.js';
import type { Characteristic } from '../bridge/home.js';
import type { Point, Series } from '../bridge/shapes.js';
import { showTime, showValue } from '../model/wording.js';

const WIDTH = 120;
const HEIGHT = 36;

interface Props {
  readonly characteristic: Characteristic;
  readonly label: string;
}

export function Measurement({ characteristic, label }: Props): VNode {
  const points = useHistory(characteristic);
  return (
    <div class="row measurement">
      <div>
        <span class="label">{label}</span>
        <strong class={characteristic.current.value === null ? 'unknown' : undefined}>
          {showValue(characteristic, characteristic.current.value)}
        </strong>
      </div>
      <Plot {...{ characteristic, label, points }} />
    </div>
  );
}

function useHistory({ address, current }: Characteristic): readonly Point[] {
  const [points, setPoints] = useState<readonly Point[]>([]);
  useEffect(() => {
    const stop = new AbortController();
    const follow = ({ series }: { series: Series[] }): void => {
      const own = series.find(
        (one) => one.service === address.service && one.characteristic === address.characteristic,
      );
      const all = [...(own?.points ?? [])];
      const unsubscribe = current.subscribe((value) => {
        // The bridge's clock may be ahead of this one.
        const [lastTime = 0, lastValue] = all.at(-1) ?? [];
        if (value !== null && value !== lastValue)
          addPoint(all, [Math.max(lastTime, Date.now()), Number(value)]);
        setPoints([...all]);
      });
      stop.signal.addEventListener('abort', unsubscribe);
    };
    // A lost bridge has its own notice, and its return brings fresh accessories.
    getJson<{ series: Series[] }>(accessoryPath(address.accessory, '/history'), stop.signal).then(
      follow,
      () => {},
    );
    return () => stop.abort();
  }, [address, current]);
  return points;
}

function Plot({ characteristic, label, points }: Props & { points: readonly Point[] }): VNode {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || first === last) {
    return (
      <svg class="plot flat" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden="true">
        <path class="line" d={`M2 ${HEIGHT / 2}H${WIDTH - 2}`} />
      </svg>
    );
  }
  const values = points.map(([, value]) => value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const x = (time: number): number =>
    3 + ((WIDTH - 6) * (time - first[0])) / (last[0] - first[0] || 1);
  const y = (value: number): number => 4 + ((HEIGHT - 10) * (high - value)) / (high - low || 1);
  const line = `M${points.map(([time, value]) => `${x(time)} ${y(value)}`).join('L')}`;
  const range = [low, high].map((value) => showValue(characteristic, value)).join(' to ');
  return (
    <svg class="plot" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img">
      <title>{`${label} since ${showTime(first[0])}: ${range}`}</title>
      <path class="area" d={`${line}V${HEIGHT}H3Z`} />
      <path class="line" d={line} />
      <circle cx={x(last[0])} cy={y(last[1])} r="2.5" />
    </svg>
  );
}
