origin: published
source: >-
  Peak gusts of 21 February 2017 from Aviram, Badillo, Prieto and Jaramillo (2018), table 1.
  Positions from SIATA's table of stations.
inferred:
  sites.wall: The point that best fits table 1's distances to the 13 stations.
  stations 84 and 204: Each has the position of a later station of the same name.
window: {start: 2017-02-21 15:15, end: 2017-02-21 17:15}
timezone: America/Bogota
sites:
  wall: {latitude: 6.18359, longitude: -75.58862}
