import ast
import re

from tests.homes import ROOT

PARTS = {path.parent.name for path in ROOT.glob("due/*/__init__.py")}


def imports_of(part):
    names = set()
    for file in (ROOT / "due" / part).rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                names |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                names |= {f"{node.module}.{alias.name}" for alias in node.names}
    return names


def test_the_manual_s_table_is_what_the_parts_import():
    manual = (ROOT / "docs/architecture.md").read_text("utf-8")
    rows = re.findall(r"^\| `(\w+)` \|.*\|(.*)\|$", manual, re.MULTILINE)
    documented = {part: set(re.findall(r"`(\w+)`", imports)) for part, imports in rows}
    assert documented == {
        part: {name.split(".")[1] for name in imports_of(part) if name.startswith("due.")}
        & PARTS - {part}
        for part in PARTS
    }


def test_heavy_libraries_stay_in_their_parts():
    def users(library):
        return {p for p in PARTS if any(name.split(".")[0] == library for name in imports_of(p))}

    assert (users("plotly"), users("torch"), users("fpdf")) == ({"ui"}, {"training"}, {"report"})
    assert users("streamlit") == {"ui"}


def test_every_link_in_the_manual_leads_somewhere():
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
