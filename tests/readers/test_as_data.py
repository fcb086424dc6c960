import pandas as pd
import pytest

import explorer


@pytest.mark.parametrize("as_frame", [False, True])
def test_a_path_or_a_frame_is_data_and_weight_names_its_column(tmp_path, as_frame):
    path = tmp_path / "roads.csv"
    path.write_text("source,target,length,value\na,b,1,7\nb,c,2,8\n")
    data = pd.read_csv(path) if as_frame else path
    assert explorer.light_spanner(data, weight="length").tree_weight == 3
    assert explorer.explore(data, weight="value").spanner.tree_weight == 15
    assert list(explorer.levels(data, weight=None)) == []
