"""The other programs that the benchmarks compare with. Each prints the seconds that its work took, after importing."""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path

Work = Callable[[], object]


def workbook(source: str, out: str) -> Work:
    """Makes the offers' workbook, with numbers and dates in cells of their own types."""
    import csv
    from datetime import datetime

    import xlsxwriter

    def write() -> None:
        with xlsxwriter.Workbook(out, {"strings_to_numbers": True, "default_date_format": "d/m/yyyy h:mm"}) as book:
            sheet = book.add_worksheet("Offers")
            for row, cells in enumerate(csv.reader(Path(source).read_text().splitlines(), delimiter="\t")):
                sheet.write_row(row, 0, [datetime.fromisoformat(c) if c.startswith("2026-") else c for c in cells])

    return write


def pandas(path: str) -> Work:
    import openpyxl  # noqa: F401
    import pandas

    return lambda: pandas.read_excel(path, engine="openpyxl")


def nemreader(path: str) -> Work:
    from nemreader import NEMFile

    return lambda: NEMFile(path).nem_data()


def polars(path: str) -> Work:
    """Sums the 300 records, which it is given alone in a file so that it has a plain table to read."""
    import polars

    rows = Path(path).with_suffix(".rows")
    with open(path, "rb") as lines:
        rows.write_bytes(b"".join(line for line in lines if line.startswith(b"300,")))
    return lambda: polars.read_csv(rows, has_header=False, columns=list(range(2, 290))).sum().sum_horizontal()


def docxtpl(template: str, fields: str, out: str) -> Work:
    from docxtpl import DocxTemplate

    context: dict[str, dict[str, str]] = {}
    for name, value in json.loads(Path(fields).read_text())["fields"].items():
        group, key = name.split(".", 1)
        context.setdefault(group, {})[key] = value

    def fill() -> None:
        document = DocxTemplate(template)
        document.render(context)
        document.save(out)

    return fill


if __name__ == "__main__":
    work = globals()[sys.argv[1]](*sys.argv[2:])
    started = time.perf_counter()
    work()
    print(time.perf_counter() - started)
