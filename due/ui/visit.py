"""One household as a visitor has entered it, with what was worked out from it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

from due import Breakdown, DueError, Household, Readings, break_down, read_meter
from due.meter.reader import Stamp, Unit
from due.methods import DEFAULT_METHOD
from due.methods.contract import Progress
from due.survey.model import SurveyModel

T = TypeVar("T")


def _starting_answers() -> dict[str, Any]:
    return {
        "location": None,
        "people": [{"age_group": "adult_active", "employment": "full_time"} for _ in range(2)],
        "children_under_10": 0,
        "appliances": {},
        "habits": {},
        "electric": {
            "space_heating": "none",
            "hot_water": "none",
            "air_conditioning": False,
            "ev": False,
            "solar": False,
        },
    }


@dataclass(frozen=True)
class Upload:
    """A meter file, kept so that it can be read again under another clock or unit."""

    data: bytes
    unit: Unit | None = None
    stamp: Stamp | None = None


@dataclass(eq=False)
class Visit:
    """Results are only reachable through their inputs, so a stale one cannot be shown."""

    answers: dict[str, Any] = field(default_factory=_starting_answers)
    meter: Upload | Readings | None = None
    method: str = DEFAULT_METHOD
    survey: SurveyModel | None = None
    simulated: bool = False
    _worked_out: dict[str, tuple[object, object]] = field(default_factory=dict)

    @property
    def household(self) -> Household | None:
        """None until a place is chosen; every other question has a default."""
        return Household.model_validate(self.answers) if self.answers["location"] else None

    def set_household(self, household: Household) -> None:
        self.answers = household.model_dump(mode="json")

    def readings(self, household: Household) -> Readings:
        meter, timezone = self.meter, household.location.timezone
        if meter is None:
            raise DueError("We have no meter file yet.", "Upload the one from your utility.")
        if isinstance(meter, Readings):
            return meter
        return self.remembered(
            "readings",
            (meter, timezone),
            lambda: read_meter(meter.data, timezone=timezone, unit=meter.unit, stamp=meter.stamp),
        )

    def breakdown(self, household: Household, progress: Progress | None = None) -> Breakdown:
        readings = self.readings(household)
        return self.remembered(
            "breakdown",
            (readings, household.model_copy(update={"name": None}), self.method, self.survey),
            lambda: break_down(
                readings, household, method=self.method, survey=self.survey, progress=progress
            ),
        )

    def remembered(self, name: str, inputs: object, work: Callable[[], T]) -> T:
        """The outcome of `work`, done again only when `inputs` differ from the last time."""
        if name not in self._worked_out or self._worked_out[name][0] != inputs:
            self._worked_out.pop(name, None)
            self._worked_out[name] = (inputs, work())
        return cast(T, self._worked_out[name][1])
