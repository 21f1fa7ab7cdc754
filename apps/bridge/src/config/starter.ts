/** What `hap-bridge init` writes. It has no setup code, so each bridge gets one of its own. */
export const STARTER_CONFIG: string = `# hap-bridge reads this file again whenever you save it.
# "hap-bridge check" lists every mistake in it and starts nothing.

name: Home Bridge

# The setup code is generated at the first start, and shown until the bridge is paired.
# To choose the TCP port, for a firewall:
# port: 51826

# The web page, for this machine only. Add "host: 0.0.0.0" to open it to your network.
web:
  port: 8581
  edit: true # Whoever has the sign-in link may change this file from the page.

# These accessories are virtual: they hold whatever is written to them, also across restarts.
# The Home app knows each by its id, so keep the ids. Names and order may change freely.
accessories:
  - id: desk-lamp
    name: Desk Lamp
    services:
      - type: Lightbulb
        characteristics:
          On: false
          Brightness: 40

  - id: guest-mode
    name: Guest Mode
    services:
      - type: Switch
        characteristics:
          On: false

  - id: hall-sensor
    name: Hall Sensor
    services:
      - type: TemperatureSensor
        characteristics:
          CurrentTemperature: 21.5
      - type: HumiditySensor
        characteristics:
          CurrentRelativeHumidity: 45

# A real device, over MQTT. To try it, take away the "# " at the start of each line below.
#   - id: garden-light
#     name: Garden Light
#     services:
#       - type: Lightbulb
#         characteristics:
#           On:
#             mqtt: { get: garden/state, set: garden/set, map: { ON: true, OFF: false } }
#
# mqtt:
#   url: mqtt://127.0.0.1:1883
`;
