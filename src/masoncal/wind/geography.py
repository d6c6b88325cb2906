"""Latitudes and longitudes to metres, and coordinates that cannot be right."""

from dataclasses import dataclass

import numpy as np
from pyproj import Geod, Proj

from masoncal.numerics.arrays import Floats

GREATEST_REACH_KM = 1500.0  # at this distance the projection stretches lengths by 1%
SAME_STATION_KM = 5.0  # a position that is rounded, or a station that was moved, differs by less
_FAR_RADII, _FAR_KM = 10, 100.0  # a point is far beyond both; the second spares a small network's outposts
_SLIP_GAIN = 5  # times nearer with a sign or the order changed, which chance seldom makes a point
_MIDDLES_TRIED = 50  # stations; any that is near the middle will do
_ELLIPSOID = Geod(ellps="WGS84")


def distances_km(latitude: Floats, longitude: Floats, origin: tuple[float, float]) -> Floats:
    count = len(latitude)
    _, _, metres = _ELLIPSOID.inv(longitude.tolist(), latitude.tolist(), [origin[1]] * count, [origin[0]] * count)
    return np.asarray(metres) / 1000


@dataclass(frozen=True)
class Network:
    """The middle of a set of stations, and their typical distance from it."""

    centre: tuple[float, float]
    radius_km: float

    @classmethod
    def of(cls, latitude: Floats, longitude: Floats) -> "Network":
        """The middle is the station nearest to all the others, so that a stray one does not move it."""
        tried = range(0, len(latitude), max(len(latitude) // _MIDDLES_TRIED, 1))
        spans = {i: distances_km(latitude, longitude, (latitude[i], longitude[i])) for i in tried}
        best = min(spans, key=lambda i: (round(float(spans[i].sum()), 6), latitude[i], longitude[i]))
        return cls((float(latitude[best]), float(longitude[best])), float(np.median(spans[best])))

    def project(self, latitude: Floats, longitude: Floats) -> Floats:
        """Easting and northing in metres, azimuthal equidistant about the middle."""
        projection = Proj(proj="aeqd", lat_0=self.centre[0], lon_0=self.centre[1], ellps="WGS84")
        return np.column_stack(projection(longitude.tolist(), latitude.tolist()))

    def distance_km(self, latitude: float, longitude: float) -> float:
        return float(distances_km(np.array([latitude]), np.array([longitude]), self.centre)[0])

    def is_far(self, latitude: float, longitude: float) -> bool:
        return self.distance_km(latitude, longitude) > max(_FAR_RADII * self.radius_km, _FAR_KM)

    def fault(self, latitude: float, longitude: float) -> tuple[str, str] | None:
        """The cause and the remedy, if a point cannot belong with these stations."""
        distance = self.distance_km(latitude, longitude)
        if not self.is_far(latitude, longitude) and distance <= GREATEST_REACH_KM:
            return None
        where = f"({latitude:g}, {longitude:g}) is {distance:,.0f} km from the stations around {self.centre}"
        slips = [
            ((longitude, latitude), "latitude and longitude look swapped", "swap them, here or in the others"),
            ((latitude, -longitude), "the longitude's sign looks wrong", "west is negative"),
            ((-latitude, longitude), "the latitude's sign looks wrong", "south is negative"),
        ]
        for point, cause, remedy in slips:
            if abs(point[0]) <= 90 and self.distance_km(*point) < distance / _SLIP_GAIN:
                return f"{where}: {cause}", remedy
        if distance > GREATEST_REACH_KM:
            return f"{where}; the limit is {GREATEST_REACH_KM:,.0f} km", "correct it, or leave it out"
        return None
