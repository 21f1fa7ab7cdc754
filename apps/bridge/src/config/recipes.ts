// Whole configs for common devices. docs/recipes.md prints them, and the page's form fills them in.

export interface Recipe {
  readonly id: string;
  readonly device: string;
  /** How the device is reached. */
  readonly via: string;
  readonly about: string;
  /** What differs from home to home. Each `example` stands in `config`, to be replaced. */
  readonly fields: readonly {
    readonly label: string;
    readonly example: string;
    readonly help?: string;
    /** `optional`: left blank, its key is left out. `usual`: the example suits most homes. */
    readonly answer?: 'optional' | 'usual';
  }[];
  /** YAML with one accessory. */
  readonly config: string;
}

const TASMOTA_TOPIC = {
  label: 'Tasmota topic',
  example: 'tasmota_A1B2C3',
  help: 'Shown as "Topic" under Configure MQTT.',
};
const SHELLY_ADDRESS = { label: 'Address of the Shelly', example: '192.168.1.20' };

export const RECIPES: readonly Recipe[] = [
  {
    id: 'tasmota-plug',
    device: 'Plug',
    via: 'Tasmota',
    about:
      'The plug is asked for its state on connecting, and shows No Response while it is offline.',
    fields: [TASMOTA_TOPIC],
    config: `\
mqtt: { url: "mqtt://192.168.1.10:1883" }
accessories:
  - id: plug
    name: Plug
    availability: { mqtt: tele/tasmota_A1B2C3/LWT }
    services:
      - type: Outlet
        characteristics:
          On:
            mqtt:
              get: stat/tasmota_A1B2C3/POWER
              set: cmnd/tasmota_A1B2C3/POWER
              ask: cmnd/tasmota_A1B2C3/POWER
              map: { ON: true, OFF: false }
`,
  },
  {
    id: 'tasmota-lamp',
    device: 'Colour lamp',
    via: 'Tasmota',
    about: 'Hue, saturation and brightness travel as one value, in one message.',
    fields: [TASMOTA_TOPIC],
    config: `\
mqtt: { url: "mqtt://192.168.1.10:1883" }
accessories:
  - id: lamp
    name: Lamp
    availability: { mqtt: tele/tasmota_A1B2C3/LWT }
    services:
      - type: Lightbulb
        characteristics:
          On:
            mqtt:
              get: stat/tasmota_A1B2C3/POWER
              set: cmnd/tasmota_A1B2C3/POWER
              ask: cmnd/tasmota_A1B2C3/POWER
              map: { ON: true, OFF: false }
          Hue:
            mqtt:
              color: hsb
              get: [stat/tasmota_A1B2C3/RESULT, tele/tasmota_A1B2C3/STATE]
              field: HSBColor
              ignoreOthers: true
              set: cmnd/tasmota_A1B2C3/HSBColor
              ask: cmnd/tasmota_A1B2C3/STATE
`,
  },
  {
    id: 'shelly-relay',
    device: 'Switch',
    via: 'Shelly',
    about: 'For a Shelly of the second generation or later, which is polled over HTTP.',
    fields: [SHELLY_ADDRESS],
    config: `\
accessories:
  - id: relay
    name: Relay
    services:
      - type: Switch
        characteristics:
          On:
            http:
              get: http://192.168.1.20/rpc/Switch.GetStatus?id=0
              field: output
              set: http://192.168.1.20/rpc/Switch.Set?id=0&on={value}
              interval: 5s
`,
  },
  {
    id: 'shelly-garage',
    device: 'Garage door',
    via: 'Shelly',
    about:
      "The relay presses the opener's button, and a contact on the detached input is closed while the door is.",
    fields: [SHELLY_ADDRESS, { label: 'Time from closed to open', example: '15s' }],
    config: `\
accessories:
  - id: garage
    name: Garage
    services:
      - type: GarageDoorOpener
        characteristics:
          TargetDoorState:
            pulse: true
            http:
              set: http://192.168.1.20/rpc/Switch.Set?id=0&on=true&toggle_after=0.5
          CurrentDoorState:
            travelTime: 15s
            http:
              get: http://192.168.1.20/rpc/Input.GetStatus?id=0
              field: state
              map: { true: closed, false: open }
              interval: 1s
`,
  },
  {
    id: 'timed-blind',
    device: 'Blind',
    via: 'MQTT',
    about: 'The motor knows only up, down and stop. Open the blind fully before the first start.',
    fields: [
      { label: 'Topic for commands', example: 'blind/command' },
      { label: 'Time from closed to open', example: '25s' },
    ],
    config: `\
mqtt: { url: "mqtt://192.168.1.10:1883" }
accessories:
  - id: blind
    name: Blind
    services:
      - type: WindowCovering
        characteristics:
          CurrentPosition: { value: 100, travelTime: 25s }
          PositionState:
            mqtt:
              set: blind/command
              map: { UP: increasing, DOWN: decreasing, STOP: stopped }
`,
  },
  {
    id: 'sprinkler',
    device: 'Sprinkler',
    via: 'Tasmota',
    about: 'The bridge closes the valve when the run time, which the Home app can change, is over.',
    fields: [TASMOTA_TOPIC],
    config: `\
mqtt: { url: "mqtt://192.168.1.10:1883" }
accessories:
  - id: sprinkler
    name: Sprinkler
    availability: { mqtt: tele/tasmota_A1B2C3/LWT }
    services:
      - type: Valve
        characteristics:
          ValveType: irrigation
          SetDuration: 600
          Active:
            mqtt:
              get: stat/tasmota_A1B2C3/POWER
              set: cmnd/tasmota_A1B2C3/POWER
              ask: cmnd/tasmota_A1B2C3/POWER
              map: { ON: active, OFF: inactive }
`,
  },
  {
    id: 'washing-machine',
    device: 'Washing machine',
    via: 'Tasmota',
    about:
      'It counts as running until its plug has measured no more than 5 W for 6 minutes, which outlasts the pauses of a wash.',
    fields: [TASMOTA_TOPIC],
    config: `\
mqtt: { url: "mqtt://192.168.1.10:1883" }
accessories:
  - id: washer
    name: Washing Machine
    services:
      - type: OccupancySensor
        characteristics:
          OccupancyDetected:
            value: false
            resetAfter: 6m
            mqtt:
              get: tele/tasmota_A1B2C3/SENSOR
              template: "{% if value_json.ENERGY.Power > 5 %}true{% endif %}"
`,
  },
  {
    id: 'dummy-switch',
    device: 'Dummy switch',
    via: 'No device',
    about: 'It turns itself off again, which lets one automation start another after a delay.',
    fields: [{ label: 'Time until it turns off', example: '5s' }],
    config: `\
accessories:
  - id: timer
    name: Timer
    services:
      - type: Switch
        characteristics:
          On: { value: false, resetAfter: 5s }
`,
  },
  {
    id: 'mqtt-switch',
    device: 'Switch',
    via: 'MQTT',
    about: 'The device reports its state on one topic, and takes commands on another.',
    fields: [
      { label: 'Topic of its state', example: 'switch/state' },
      { label: 'Topic for commands', example: 'switch/set' },
      { label: 'Its word for on', example: 'ON', answer: 'usual' },
      { label: 'Its word for off', example: 'OFF', answer: 'usual' },
    ],
    config: `\
mqtt: { url: "mqtt://192.168.1.10:1883" }
accessories:
  - id: switch
    name: Switch
    services:
      - type: Switch
        characteristics:
          On:
            mqtt: { get: switch/state, set: switch/set, map: { ON: true, OFF: false } }
`,
  },
  {
    id: 'mqtt-lock',
    device: 'Lock',
    via: 'MQTT',
    about: 'The lock reports nothing, so the bridge takes it to have obeyed after two seconds.',
    fields: [
      { label: 'Topic for commands', example: 'lock/set' },
      { label: 'Its word for locking', example: 'LOCK', answer: 'usual' },
      { label: 'Its word for unlocking', example: 'UNLOCK', answer: 'usual' },
    ],
    config: `\
mqtt: { url: "mqtt://192.168.1.10:1883" }
accessories:
  - id: lock
    name: Lock
    services:
      - type: LockMechanism
        characteristics:
          LockCurrentState: { value: secured, follows: 2s }
          LockTargetState:
            mqtt: { set: lock/set, map: { LOCK: secured, UNLOCK: unsecured } }
`,
  },
  {
    id: 'mqtt-temperature',
    device: 'Temperature sensor',
    via: 'MQTT',
    about: 'It shows No Response once the sensor has been silent for an hour.',
    fields: [
      { label: 'Topic', example: 'garden/sensor' },
      {
        label: 'Field of the JSON',
        example: 'temperature_C',
        help: 'Leave it empty if the sensor sends just a number.',
        answer: 'optional',
      },
    ],
    config: `\
mqtt: { url: "mqtt://192.168.1.10:1883" }
accessories:
  - id: garden
    name: Garden
    services:
      - type: TemperatureSensor
        characteristics:
          CurrentTemperature:
            minValue: -50
            expireAfter: 1h
            mqtt: { get: garden/sensor, field: temperature_C }
`,
  },
  {
    id: 'mqtt-motion',
    device: 'Motion sensor',
    via: 'MQTT',
    about: 'The sensor only ever says ON, so the bridge ends the motion.',
    fields: [
      { label: 'Topic', example: 'hall/motion' },
      { label: 'Time until the motion ends', example: '30s' },
    ],
    config: `\
mqtt: { url: "mqtt://192.168.1.10:1883" }
accessories:
  - id: hall
    name: Hall
    services:
      - type: MotionSensor
        characteristics:
          MotionDetected: { value: false, resetAfter: 30s, mqtt: { get: hall/motion } }
`,
  },
  {
    id: 'mqtt-contact',
    device: 'Contact sensor',
    via: 'MQTT',
    about:
      'The sensor speaks only when the window moves, so its last word is kept across restarts.',
    fields: [
      { label: 'Topic', example: 'window/contact' },
      { label: 'Its word for closed', example: 'closed', answer: 'usual' },
      { label: 'Its word for open', example: 'open', answer: 'usual' },
    ],
    config: `\
mqtt: { url: "mqtt://192.168.1.10:1883" }
accessories:
  - id: window
    name: Window
    services:
      - type: ContactSensor
        characteristics:
          ContactSensorState:
            mqtt: { get: window/contact, map: { closed: 0, open: 1 }, remember: true }
`,
  },
  {
    id: 'command-temperature',
    device: 'Temperature sensor',
    via: 'Command',
    about: 'The program is run every 30 seconds, without a shell, and prints the degrees Celsius.',
    fields: [
      {
        label: 'Program',
        example: './read-sensor',
        help: 'A path starts at the folder of the config.',
      },
      { label: 'Argument', example: 'attic', answer: 'optional' },
    ],
    config: `\
accessories:
  - id: thermometer
    name: Thermometer
    services:
      - type: TemperatureSensor
        characteristics:
          CurrentTemperature: { command: { get: [./read-sensor, attic] } }
`,
  },
  {
    id: 'webhook-button',
    device: 'Button',
    via: 'Webhook',
    about: 'The button calls `http://BRIDGE:8582/ring?secret=SECRET`.',
    fields: [
      { label: 'Name in its URL', example: 'ring', answer: 'usual' },
      {
        label: 'Secret',
        example: 'a-long-random-secret',
        help: 'What the button sends with each press.',
      },
    ],
    config: `\
webhooks: { port: 8582, secret: a-long-random-secret }
accessories:
  - id: button
    name: Button
    services:
      - type: StatelessProgrammableSwitch
        characteristics:
          ProgrammableSwitchEvent: { http: { webhook: ring } }
`,
  },
  {
    id: 'rtsp-camera',
    device: 'Camera',
    via: 'RTSP',
    about: 'It needs ffmpeg.',
    fields: [
      {
        label: 'Address of its stream',
        example: 'rtsp://192.168.1.30:554/stream',
        help: 'With user:password@ before the host, if it asks for them.',
      },
    ],
    config: `\
accessories:
  - id: porch
    name: Porch
    camera: { source: "rtsp://192.168.1.30:554/stream" }
`,
  },
];
