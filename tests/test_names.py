import pytest
from hypothesis import given
from hypothesis import strategies as st

from pse_lib.names import slug
from pse_lib.present.style.markup import anchor


@given(st.text(), st.text())
def test_different_names_get_different_anchors(one, other):
    assert (anchor(one) == anchor(other)) == (one == other)
    assert anchor(one).isascii()


@pytest.mark.parametrize(
    ("name", "part"), [("Port Heron", "port-heron"), ("../São Tomé", "são-tomé"), ("C:\\x", "c-x")]
)
def test_file_names_are_lower_case_with_hyphens(name, part):
    assert slug(name) == part
