from support.counting import CAPTURES, PANEL, fsw


def test_an_agreed_figure_is_final_in_an_area_with_the_computed_one_beside_it(country):
    folder = country(
        "triangulation: {agreed: delphi}",
        captures=CAPTURES.format(20),
        delphi=PANEL.format(area="North"),
    )
    north, south = fsw(folder).surveyed
    assert (north.size.estimate, north.size.lower, north.size.upper) == (1000, 700, 1500)
    assert [row.method for row in (*north.estimates, *north.triangulations) if row.used] == [
        "delphi"
    ]
    assert north.triangulations[0].size == north.estimates[0].size
    assert not south.agreed and south.size == south.estimates[0].size
