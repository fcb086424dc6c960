import re
from collections import Counter
from pathlib import Path

import pytest

import explorer
from explorer.frames.looks import STYLE
from explorer.views.scripts import PLAYER, bundled


@pytest.mark.parametrize("entry", ["widgets/renderers.js", "views/handout.js", "site/site.js"])
def test_linked_modules_import_nothing_and_share_no_name(entry):
    source = bundled(Path(explorer.__file__).parent / entry)
    names = Counter(re.findall(r"^(?:async )?(?:function|class|const|let) (\w+)", source, re.MULTILINE))
    assert "documentFrom" in names
    assert [name for name, count in names.items() if count > 1] == []
    assert not re.search(r"^import |</script", source, re.MULTILINE)


def test_the_player_reads_every_shared_number_and_no_other():
    painters = [*PLAYER.glob("paint_*.js"), *(PLAYER / f"{name}.js" for name in ("shapes", "charts"))]
    read = {name for path in painters for name in re.findall(r"\bstyle\.(\w+)", path.read_text())}
    assert read | {"map_margin"} == set(STYLE._fields)
