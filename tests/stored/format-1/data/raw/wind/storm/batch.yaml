origin: synthetic
sites:
  wall:
    latitude: 6.2
    longitude: -75.6
