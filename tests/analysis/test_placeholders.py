from support.counting import ENTERED, WHOLE
from support.studies import write

from pse_lib.analysis import analyse_folder
from pse_lib.present.authored import authored_html


def test_a_figure_for_the_country_alone_fills_its_placeholder(country):
    folder = country(reported=ENTERED.format("delphi", 2000), areas=WHOLE)
    write(folder, {"text/summary.md": "About {{ FSW.Lakeland.size }}."})
    results = analyse_folder(folder)
    assert "About 2,000." in authored_html(results, results.study.texts["summary"])
