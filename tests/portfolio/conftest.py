import pytest

from tests.homes import household, meter_csv, simulated


@pytest.fixture
def pool(tmp_path):
    """A folder of five households: three good, one without answers, one with a bad file."""
    for seed, name in enumerate(["a", "b", "=1+1", "no answers", "broken"]):
        folder = tmp_path / "pool" / name
        folder.mkdir(parents=True)
        (folder / "meter.csv").write_bytes(meter_csv(simulated(days=7, seed=seed).readings()))
        if name != "no answers":
            (folder / "household.json").write_text(household().to_json())
    (tmp_path / "pool/broken/meter.csv").write_bytes(b"%PDF-1.7 a bill")
    return tmp_path / "pool"
