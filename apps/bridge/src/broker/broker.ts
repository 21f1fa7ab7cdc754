// What sources may do with the MQTT broker. They all share one connection to it.

export interface Message {
  readonly topic: string;
  readonly payload: string;
  /** It was published before the subscription began: a state, and never an event. */
  readonly retained: boolean;
}

export type Listener = (message: Message) => void;

export interface PublishOptions {
  readonly qos?: number | undefined;
  readonly retain?: boolean | undefined;
}

export interface BrokerHealth {
  readonly state: 'starting' | 'up' | 'down';
  readonly detail: string;
}

export interface Broker {
  readonly health: BrokerHealth;
  /** Hears of each change of `health`. After `up`, retained messages arrive again. */
  onHealth(listener: (health: BrokerHealth) => void, signal: AbortSignal): void;
  /** `filter` may hold `+` and `#`. The listener is called until `signal` aborts, and never at once. */
  subscribe(filter: string, listener: Listener, signal: AbortSignal): void;
  /** Resolves once the message is sent, or confirmed with a QoS. Rejects at once during an outage. */
  publish(topic: string, payload: string, options?: PublishOptions): Promise<void>;
  /** Raises the limit of 1 MiB, past which a message is passed over with a warning. */
  allowPackets(bytes: number): void;
}
