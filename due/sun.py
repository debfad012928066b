"""The sun's place in the sky, from pvlib."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pvlib import solarposition

HORIZON_DEG = -0.833
"""The height of the sun's centre at sunrise and sunset, refraction included."""


def sun_position_deg(
    times: pd.DatetimeIndex, latitude: float, longitude: float
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The sun's height above the horizon and its azimuth, clockwise from north.

    Spencer's (1971) series are good to half a degree, and far quicker than a full ephemeris.
    """
    utc = times.tz_convert("UTC")
    day_of_year = utc.day_of_year.to_numpy()
    declination = solarposition.declination_spencer71(day_of_year)
    solar_minute = (
        utc.hour.to_numpy() * 60
        + utc.minute.to_numpy()
        + 4 * longitude
        + solarposition.equation_of_time_spencer71(day_of_year)
    )
    hour_angle = np.radians(solar_minute / 4 % 360 - 180)
    latitude_rad = np.radians(latitude)
    zenith = solarposition.solar_zenith_analytical(latitude_rad, hour_angle, declination)
    azimuth = solarposition.solar_azimuth_analytical(latitude_rad, hour_angle, declination, zenith)
    return 90 - np.degrees(zenith), np.degrees(azimuth)


def is_dark(times: pd.DatetimeIndex, latitude: float, longitude: float) -> NDArray[np.bool_]:
    """Whether each time lies between sunset and sunrise.

    Asking for the sun's height, not for the time it sets, also covers polar days and nights.
    """
    height_deg, _ = sun_position_deg(times, latitude, longitude)
    return height_deg < HORIZON_DEG
