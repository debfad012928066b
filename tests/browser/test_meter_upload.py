"""Several files and a question, in Chromium on a phone."""

from tests.browser.driver import PHONE, Visitor
from tests.meter.writing import curve, plain


def test_two_files_without_a_unit(browser, address, tmp_path):
    watts = curve(days=4) * 0 + 400
    for name, part in {"a.csv": watts[:288], "b.csv": watts[192:]}.items():
        (tmp_path / name).write_bytes(plain(part, "time,value"))
    visitor = Visitor(browser, address, viewport=PHONE)
    visitor.enter_home("Zurich", tmp_path / "a.csv", tmp_path / "b.csv")
    visitor.press("that is 3,500 kWh a year")
    visitor.sees("38.4 kWh")
    visitor.press("Correct how the file is read")
    visitor.choose("The readings' unit", "Kilowatts")
    visitor.sees("9.6 kWh")
    assert visitor.main.evaluate("main => main.scrollWidth <= main.clientWidth")
    assert visitor.hosts_asked() == {address.removeprefix("http://")}
