import { TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { encode } from 'uqr';
import type { ServerStatus } from '../bridge/shapes.js';

const MDNS_OFF =
  'mDNS is turned off. Remove "advertise: false" from the config, and unset HAPSTACK_MDNS.';

/** How to add a server that is in no home yet. */
export function Invitation({ server }: { readonly server: ServerStatus }): VNode | null {
  const { name, setupCode, setupUri } = server;
  const { state, problem } = server.advertisement;
  if (!setupCode || !setupUri) return null;
  return (
    <section class="card invitation">
      <div class="sticker">
        <QrCode text={setupUri} label={`QR code to add ${name}`} />
        <p>
          <span>Setup code</span>
          <strong>{setupCode}</strong>
        </p>
      </div>
      <div>
        <h2>
          Add <bdi>{name}</bdi> to Apple Home
        </h2>
        {(state === 'off' || state === 'failed') && (
          <p class="note warning">
            <TriangleAlert />
            <span>
              <strong>No phone will find the bridge.</strong>{' '}
              {state === 'off' ? MDNS_OFF : `It cannot announce itself with mDNS: ${problem}`}
            </span>
          </p>
        )}
        <ol>
          <li>Open the Home app on an iPhone or iPad that is on the same network as the bridge.</li>
          <li>
            Tap <strong>+</strong>, then <strong>Add Accessory</strong>.
          </li>
          <li>
            Scan this code. Or tap <strong>More options</strong>, choose <bdi>{name}</bdi> and type
            the setup code.
          </li>
          <li>
            When told that it is not certified, tap <strong>Add Anyway</strong>.
          </li>
        </ol>
      </div>
    </section>
  );
}

function QrCode({ text, label }: { readonly text: string; readonly label: string }): VNode {
  const { size, path } = useMemo(() => {
    const { size, data } = encode(text, { ecc: 'Q', border: 4 });
    const squares = data.flatMap((row, y) =>
      row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')),
    );
    return { size, path: squares.join('') };
  }, [text]);
  return (
    <svg viewBox={`0 0 ${size} ${size}`} role="img" aria-label={label} shape-rendering="crispEdges">
      <path d={path} />
    </svg>
  );
}
