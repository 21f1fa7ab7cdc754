name: Garden Bridge
plugins:
  - id: garden
    module: ./sprinkler.mjs
    options:
      zones: { lawn: Lawn, beds: Flower Beds }
