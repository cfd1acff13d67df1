"""Checks .xlsx and .xlsm files with two readers that we did not write. It needs openpyxl, and `soffice` on the path.

openpyxl must load each file, and LibreOffice must recalculate every formula to the value that the file has saved.
Cells that come to #NAME? there, as LFP's own functions do, are counted but not compared. Exits with 1 on a difference.
"""
import argparse
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import openpyxl

# Otherwise LibreOffice shows the saved values, and any file would agree with itself.
ALWAYS_RECALCULATE = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item>
</oor:items>"""

# One run of LibreOffice silently stops after a few hundred files.
FILES_IN_A_RUN = 100


def recalculate(files, folder):
    """The path of LibreOffice's copy of each file. It is missing where the file could not be opened."""
    settings = folder / "profile/user/registrymodifications.xcu"
    settings.parent.mkdir(parents=True)
    settings.write_text(ALWAYS_RECALCULATE)
    copies = [shutil.copy(file, folder / f"{k}{Path(file).suffix}") for k, file in enumerate(files)]
    command = ["soffice", "--headless", f"-env:UserInstallation={(folder / 'profile').as_uri()}"]
    for first in range(0, len(copies), FILES_IN_A_RUN):
        subprocess.run(
            [*command, "--convert-to", "xlsx", "--outdir", folder / "out", *copies[first : first + FILES_IN_A_RUN]],
            env={**os.environ, "LC_ALL": "en_US.UTF-8"},
            capture_output=True,
            check=True,
        )
    return [folder / "out" / f"{k}.xlsx" for k in range(len(files))]


def formula_cells(book):
    """With the cells that an array formula fills."""
    for sheet in book.worksheets:
        for cell in [cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]:
            # openpyxl 3.0 keeps an array's range on the sheet, and 3.1 in the cell.
            marks = getattr(sheet, "formula_attributes", {}).get(cell.coordinate, {})
            fills = marks.get("ref") if marks.get("t") == "array" else getattr(cell.value, "ref", None)
            rows = sheet[fills] if fills and ":" in fills else [[cell]]
            yield from (f"{sheet.title}!{each.coordinate}" for row in rows for each in row)


def value_at(book, name):
    sheet, address = name.rsplit("!", 1)
    value = book[sheet][address].value
    if hasattr(value, "isoformat") or hasattr(value, "total_seconds"):
        return openpyxl.utils.datetime.to_excel(value, book.epoch)
    return "" if value is None else value


def is_same(saved, found):
    if isinstance(saved, str) or isinstance(found, str):
        return saved == found
    return math.isclose(saved, found, rel_tol=1e-9, abs_tol=1e-9)


def compare(file, recalculated, cells):
    """How many cells were compared, how many could not be, and the differences."""
    try:
        formulas, saved = (openpyxl.load_workbook(file, data_only=only) for only in (False, True))
    except Exception as error:
        return 0, 0, [f"openpyxl cannot load it: {error!r}"]
    if not recalculated.exists():
        return 0, 0, ["LibreOffice cannot open it"]
    found = openpyxl.load_workbook(recalculated, data_only=True)
    pairs = [(name, value_at(saved, name), value_at(found, name)) for name in cells or formula_cells(formulas)]
    known = [pair for pair in pairs if pair[2] != "#NAME?"]
    differences = [f"{name} is saved as {a!r}, and comes to {b!r}" for name, a, b in known if not is_same(a, b)]
    return len(known), len(pairs) - len(known), differences


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--cells", type=Path, help='JSON such as {"plan.xlsx": ["Plan!B13"]}: compare only these cells')
    given = parser.parse_args()
    cells = json.loads(given.cells.read_text()) if given.cells else {}
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder:
        copies = recalculate(given.files, Path(folder))
        results = [compare(file, copy, cells.get(file)) for file, copy in zip(given.files, copies)]
    for file, (_, _, differences) in zip(given.files, results):
        for difference in differences:
            print(f"{file}: {difference}")
    compared, unknown, differences = zip(*results)
    print(
        f"{differences.count([])} of {len(results)} files agree. "
        f"{sum(compared)} cells were compared, and {sum(unknown)} more come to #NAME? in LibreOffice."
    )
    return int(any(differences))


if __name__ == "__main__":
    sys.exit(main())
