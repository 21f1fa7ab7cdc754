import { TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import type { ServerStatus } from '../bridge/shapes.js';
import { QrCode } from '../shell/qr-code.js';

const MDNS_OFF =
  'mDNS is turned off. Remove "advertise: false" from the config, and unset HAPSTACK_MDNS.';

/** How to add a server that is in no home yet. */
export function Invitation({ server }: { readonly server: ServerStatus }): VNode | null {
  const { name, setupCode, setupUri } = server;
  const { state, problem } = server.advertisement;
  if (!setupCode || !setupUri) return null;
  return (
    <section class="card invitation">
      {(state === 'off' || state === 'failed') && (
        <p class="note warning">
          <TriangleAlert />
          <span>
            <strong>No phone will find the bridge.</strong>{' '}
            {state === 'off' ? MDNS_OFF : `It cannot announce itself with mDNS: ${problem}`}
          </span>
        </p>
      )}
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
