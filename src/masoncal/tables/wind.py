"""The tables of a wind event."""

from masoncal.tables.model import Filled, Notes, Table, Truth, Whole, column, doubts_column, flags_column, status_column


class ByStation(Table):
    station: str = column("The station's name in its sheet")


class BySite(Table):
    site: str = column("The site's name in batch.yaml")


class Stations(ByStation, Filled):
    """One row for each row of the sheet. Times are text, with the offset from UTC where it is known."""

    status: str = status_column()
    flags: str = flags_column()
    peak_gust_ms: float = column("The peak as a 3 s gust, brought to `adjust_to` if that is set", "m/s", ge=0)
    recorded_gust_ms: float = column("The peak as it was recorded or typed", "m/s", ge=0)
    peak_time: str = column("The time of the peak, or the stamp of its row")
    mean_speed_ms: float = column("The mean speed", "m/s", ge=0)
    mean_direction_deg: float = column("The mean direction", "°", ge=0, le=360)
    coverage: float = column("The share of the event's window that has readings", ge=0)
    readings: Whole = column("The readings that were accepted", ge=0)
    rejected: Whole = column("The readings that were set aside", ge=0)
    name: str = column("The station's longer name, from the sheet")
    latitude: float = column("Its latitude, from the sheet or else the file", "°", ge=-90, le=90)
    longitude: float = column("Its longitude, from the same", "°", ge=-180, le=180)
    elevation_m: float = column("Its elevation, from the same", "m")
    easting_m: float = column("East of the network's middle", "m")
    northing_m: float = column("North of the network's middle", "m")
    file: str = column("Its record, from the sheet")
    exclude: str = column("Why the sheet excludes it")
    doubts: str = doubts_column()
    doubted_gust_ms: float = column("The greatest gust above the peak that was set aside, and may be real", "m/s", ge=0)
    doubted_time: str = column("The time of the doubted gust")
    peak_from: str = column("The earliest that the peak can have blown")
    peak_to: str = column("The latest that the peak can have blown")
    peak_line: Whole = column("The peak's line in its file", ge=1)
    peak_column: str = column("The peak's column in its file")
    used: Truth = column("Whether the station gives its gust to the sites", filled=True)


class Rejected(ByStation):
    """Each reading that was set aside."""

    line: Whole = column("Its line in its file", filled=True, ge=1)
    time: str = column("Its stamp")
    gust_ms: float = column("The reading", "m/s")
    reason: str = column("Why it was set aside")
    column: str = column("Its column in the file")


class Series(ByStation):
    """Enough of each record to draw it: the least and the greatest reading in each hundredth of its time.

    The accepted readings are thinned so, and those of each reason for rejection. A stated peak has no rows.
    """

    role: str = column("What became of the reading", isin=["accepted", "peak", "rejected"])
    line: Whole = column("Its line in its file", filled=True, ge=1)
    time: str = column("Its stamp")
    gust_ms: float = column("The reading, as it was recorded", "m/s")
    reason: str = column("Why it was rejected")
    stretch: Whole = column("Counts up at each gap among the accepted readings", ge=1)
    column: str = column("Its column in the file")


class Sites(BySite):
    """The gust at each site, by each method."""

    method: str = column("The method of interpolation")
    gust_ms: float = column("The 3 s gust at the site", "m/s")
    cv_rmse_ms: float = column("The error on stations left out, over those inside the others' hull", "m/s", ge=0)
    rank: Whole = column("1 for the method with the least such error", ge=1)
    standard_error_ms: float = column("The standard error that kriging gives", "m/s", ge=0)
    cv_stations: Whole = column("The stations behind `cv_rmse_ms`", ge=0)
    cv_rmse_all_ms: float = column("The error on every station left out, if the method predicts them all", "m/s", ge=0)
    flags: str = flags_column()
    latitude: float = column("The site's latitude, from batch.yaml", "°", ge=-90, le=90)
    longitude: float = column("Its longitude, from batch.yaml", "°", ge=-180, le=180)
    easting_m: float = column("East of the network's middle", "m")
    northing_m: float = column("North of the network's middle", "m")
    low_ms: float = column("The lower end of the gust's 90% interval", "m/s")
    high_ms: float = column("The upper end of that interval", "m/s")
    doubted_gust_ms: float = column("The gust, if every doubted reading is real", "m/s")
    doubted_rank: Whole = column("The method's rank in that case", ge=1)
    elevation_m: float = column("The site's elevation, from batch.yaml", "m")


class HeldOut(ByStation):
    """Each station, predicted from the others."""

    method: str = column("The method of interpolation")
    gust_ms: float = column("The station's gust; the mean of those that stand in one place", "m/s", filled=True, ge=0)
    predicted_ms: float = column("What the others give there", "m/s")


class Distances(ByStation, BySite):
    """From each site to each station in use."""

    distance_km: float = column("The distance over the ellipsoid", "km", filled=True, ge=0)


class StationNotes(Notes, ByStation):
    __doc__ = Notes.__doc__
