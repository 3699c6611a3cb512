"""Runs the Python that the README and `docs/` show.

A `pycon` block is a session, whose output must be as shown. A `python` block must run. The blocks of a page
share their names, and a folder.
"""

import doctest
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^```(python|pycon)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = {path.name: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


@pytest.mark.parametrize("name", [name for name, page in PAGES.items() if BLOCK.search(page)])
def test_a_page_of_the_manual_runs_as_shown(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names, runner = {"__name__": "manual"}, doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for block in BLOCK.finditer(PAGES[name]):
        line = PAGES[name].count("\n", 0, block.start(2))
        if block[1] == "python":
            exec(compile("\n" * line + block[2], name, "exec"), names)
        else:
            session = doctest.DocTestParser().get_doctest(block[2], {}, name, name, line)
            session.globs = names
            runner.run(session, clear_globs=False)
    assert runner.failures == 0
