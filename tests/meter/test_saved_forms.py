"""The same table in other encodings, workbooks and archives."""

import gzip
import io
from datetime import timedelta

import pytest
import xlwt

from tests.meter.writing import (
    FILES,
    assert_same,
    curve,
    plain,
    read,
    rows,
    text,
    workbook,
    zipped,
)

WATTS = curve()
ISO = "{start:%Y-%m-%d %H:%M}"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1250", "cp1252"])
@pytest.mark.parametrize("name", ["tauron_autumn.csv", "enedis_r63.csv", "sdat.xml"])
def test_encodings_and_line_ends(name, encoding):
    original = (FILES / name).read_bytes()
    saved = original.decode("utf-8-sig").replace("\r\n", "\n").replace("\n", "\r\n")
    assert_same(read(saved.encode(encoding, "replace")).import_w, read(original).import_w)


def test_workbooks_with_real_dates_and_times():
    local = WATTS.tz_localize(None)
    early = timedelta(milliseconds=2)
    whole = [("Time", "W"), *((start - early, w) for start, w in local.items())]
    apart = [("Date", "Time", "W"), *((s.date(), s.time(), w) for s, w in local.items())]
    unsplit = [line.split(",") for line in ["Zeit;kWh", *rows(ISO + ";{kwh}", WATTS)]]
    daily = [("Day", "kWh"), *((day, 9.5) for day in sorted(set(local.index.date)))]
    for sheet in (whole, apart, unsplit):
        assert_same(read(workbook(About=[["Prose"]], Days=daily, Data=sheet)).import_w, WATTS)


def test_dates_that_excel_took_month_first():
    watts = curve("2025-03-10", days=6, step=60)
    cells = [
        (s.replace(month=s.day, day=s.month) if s.day <= 12 else f"{s:%d/%m/%Y %H:%M}", w)
        for s, w in watts.tz_localize(None).items()
    ]
    assert_same(read(workbook(Data=[("Time", "W"), *cells])).import_w, watts)


def test_old_workbooks_and_web_pages_that_pass_for_them():
    book, buffer = xlwt.Workbook(), io.BytesIO()
    sheet, style = book.add_sheet("Data"), xlwt.easyxf(num_format_str="DD/MM/YYYY hh:mm")
    sheet.write(0, 1, "W")
    for row, (start, w) in enumerate(WATTS.tz_localize(None).items(), 1):
        sheet.write(row, 0, start, style)
        sheet.write(row, 1, w)
    book.save(buffer)
    cells = rows("<tr><td>" + ISO + "</td><td><b>{w}</b></td></tr>", WATTS)
    page = text("<html><table><tr><th>Time<th>Power&nbsp;(W)</tr>", cells, "</table>")
    for data in (buffer.getvalue(), page):
        assert_same(read(data).import_w, WATTS)


def test_archives():
    data = plain(WATTS)
    for packed in (
        gzip.compress(data),
        zipped({"a.zip": zipped({"b": data}), "__MACOSX/._b": "x"}),
    ):
        readings = read(packed)
        assert_same(readings.import_w, WATTS)
        assert not readings.findings
