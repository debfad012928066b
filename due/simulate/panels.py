"""Solar panels under the simulated weather."""

import numpy as np

from due.simulate.scene import Scene
from due.simulate.timeline import Curve

_LOSS_PER_C = 0.004
_IN_SHADE = 0.25


def solar_power(scene: Scene) -> Curve:
    roof, weather = scene.chance.parameters("solar"), scene.weather
    facings = (-90, 90) if roof.two_roofs else (roof.off_equator_deg,)
    direct = np.mean([weather.sun.on_panels(roof.tilt_deg, facing) for facing in facings], axis=0)
    direct *= np.where(weather.sun.height_deg < roof.horizon_deg, _IN_SHADE, 1)
    # Under cloud the light comes from the whole sky, whichever way the roof faces.
    clear = weather.clearness
    light = clear * (clear * direct + (1 - clear) * weather.sun.on_panels(0, 0))
    output = light * roof.losses * (1 - _LOSS_PER_C * (weather.temperature_c - weather.mean_c))
    return roof.peak_w * np.minimum(output, roof.inverter_part)
