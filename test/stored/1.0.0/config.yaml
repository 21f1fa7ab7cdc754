name: Sample Bridge
port: 21826
setupCode: 031-45-154
web: { port: 21827 }
accessories:
  - id: desk-lamp
    name: Desk Lamp
    services:
      - type: Lightbulb
        characteristics:
          On: false
          Brightness: 40
          Count: { uuid: 7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F001, format: uint64, perms: [pr, pw, ev], value: 0 }
          Blob: { uuid: 7A1F0C52-3B0E-4C57-9D1B-52A0E6C1F002, format: data, perms: [pr, pw, ev] }
  - id: strip
    name: Strip
    services:
      - { type: Outlet, id: left, name: Left }
      - { type: Outlet, id: right, name: Right }
  - { id: fan, name: Fan, standalone: true, services: [{ type: Fan }] }
