"""The survey-model file (docs/survey.md), and the model that ships with DUE."""

import io
import json
import zipfile
import zlib
from functools import cache
from pathlib import Path

import numpy as np

from due.errors import DueError
from due.files import FileSource, read_bytes
from due.saved import check_version
from due.survey.model import GROUP_COUNT, TABLE_SHAPES, Counts, SurveyModel

FORMAT_VERSION = 1
SHIPPED_MODEL = Path(__file__).with_name("atus_2014.survey")

_LIMIT_MB = 50
_LIMIT_UNPACKED_BYTES = 200 * 1024 * 1024
_REMEDY = "Make the file again with `due survey build`."


def survey_bytes(model: SurveyModel) -> bytes:
    """The model as a file. The same model gives the same contents."""
    about = {"version": FORMAT_VERSION, "source": model.source, "diaries": model.diary_count}
    members = {"about.json": json.dumps(about).encode()}
    for table, counts in model.counts.items():
        # The distances between sorted cells are small numbers, which pack well.
        members[f"{table}.cells"] = np.diff(counts.cell, prepend=0).astype("<u4").tobytes()
        members[f"{table}.weights"] = counts.weight.astype("<f4").tobytes()
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def load_survey(source: FileSource) -> SurveyModel:
    """Read a survey model made by `due survey build`, from its path or its bytes."""
    data = read_bytes(source, limit_mb=_LIMIT_MB)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _LIMIT_UNPACKED_BYTES:
                raise DueError("The survey model is larger than any survey would give.", _REMEDY)
            about = dict(json.loads(archive.read("about.json")))
            check_version(about.get("version"), kind="survey model", newest=FORMAT_VERSION)
            counts = {table: _read_counts(archive, table) for table in TABLE_SHAPES}
            return SurveyModel(str(about["source"]), int(about["diaries"]), counts)
    except DueError:
        raise
    except (zipfile.BadZipFile, zlib.error, KeyError, TypeError, ValueError, RuntimeError) as error:
        raise DueError("This is not a survey model, or it is damaged.", _REMEDY) from error


@cache
def shipped_survey() -> SurveyModel:
    """The model of the American Time Use Survey 2014, loaded once."""
    return load_survey(SHIPPED_MODEL)


def _read_counts(archive: zipfile.ZipFile, table: str) -> Counts:
    cell = np.frombuffer(archive.read(f"{table}.cells"), "<u4").cumsum(dtype=np.int64)
    weight = np.frombuffer(archive.read(f"{table}.weights"), "<f4").astype(np.float64)
    in_table = (cell < GROUP_COUNT * np.prod(TABLE_SHAPES[table])).all()
    usable = (np.isfinite(weight) & (weight > 0)).all() and (len(cell) or table == "transition")
    if len(cell) != len(weight) or not in_table or not usable:
        raise ValueError(f"bad {table} table")
    return Counts(cell, weight)
