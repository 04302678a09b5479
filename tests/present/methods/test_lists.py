import shutil
from itertools import product

from support.studies import RDS_CHECK, edit, sentences, table, write


def test_the_model_with_every_pair_is_not_called_one_of_the_best(tmp_path):
    folder = shutil.copytree(RDS_CHECK.parent / "lists-check", tmp_path / "study")
    rows = [("FSW", "Alder", *h, 320 // 2 ** sum(h)) for h in product((0, 1), repeat=4) if any(h)]
    write(folder, {"lists.csv": table("population,area,a,b,c,d,count", rows)})
    assert "the best of 64 models." in sentences(folder, "results/each-method")
    edit(folder, "study.yml", "interval: profile", "interval: all-pairs")
    assert "the best of 64 models, and last the one with every pair" in sentences(
        folder, "results/each-method"
    )
