// What each transport can do. Roles and programs ask this table, and never compare names.

export type TransportName = 'ip' | 'thread' | 'ble';

export interface TransportTraits {
  /** What people call it. */
  readonly label: string;
  /** Its devices have a host and a port, and are found by mDNS. */
  readonly onNetwork: boolean;
  /** Its requests name an accessory, so a device may have several. */
  readonly carriesBridges: boolean;
  /** It allows pair-resume. */
  readonly resumesSessions: boolean;
  /** An accessory gathers the events of a busy connection into batches. */
  readonly pacesEvents: boolean;
  /** A connection ends whenever it is idle, so that says nothing about the device. */
  readonly disconnectsWhenIdle: boolean;
  /** Its devices can also be reached over this one, with the same pairing. */
  readonly fallback?: TransportName;
}

/** In the order in which a controller prefers them. */
export const transportTraits: Readonly<Record<TransportName, TransportTraits>> = {
  ip: {
    label: 'IP',
    onNetwork: true,
    carriesBridges: true,
    resumesSessions: false,
    pacesEvents: true,
    disconnectsWhenIdle: false,
  },
  thread: {
    label: 'Thread',
    onNetwork: true,
    carriesBridges: false,
    resumesSessions: false,
    pacesEvents: false,
    disconnectsWhenIdle: false,
    fallback: 'ble',
  },
  ble: {
    label: 'Bluetooth',
    onNetwork: false,
    carriesBridges: false,
    resumesSessions: true,
    pacesEvents: false,
    disconnectsWhenIdle: true,
  },
};

export const transportNames = Object.keys(transportTraits) as readonly TransportName[];
