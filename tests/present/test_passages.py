"""A passage holds whole sentences, plain `if` and `for`, and named values, and nothing else."""

import re

import pytest
from jinja2 import nodes

from pse_lib.paths import CHAPTERS, PACKAGE, REPORT
from pse_lib.present.passages import environment
from pse_lib.registry import BY_ID

FILES = {
    path.relative_to(CHAPTERS).as_posix().removesuffix(".qmd"): path.read_text(encoding="utf-8")
    for folder in ("passages", "methods")
    for path in sorted((CHAPTERS / folder).rglob("*.qmd"))
}
TAG = re.compile(r"\{% [^%]* %\}")
ENDS_A_SENTENCE = re.compile(r"[.:?!][*)”]*$")
STANDS_ALONE = re.compile(
    r"""
    $                         # an empty line
    | (\#|:::|\$\$)           # a heading, a fence or a formula
    | \{\{\ [\w.]+\ \}\}$     # a table, a chart or another passage
    | \*?\(.*\)\*?$           # an aside, such as "(continued)"
    | (-|1\.)\ .*;$           # an item that is not its list's last
    | (-\ |\*\*).*\}\}\**$    # an item that ends with the study's own words, such as a reason
    """,
    re.VERBOSE,
)


def is_name(node):
    if isinstance(node, nodes.Getattr):
        return is_name(node.node)
    return isinstance(node, nodes.Name) and node.name != "loop"


def is_plain_test(node):
    match node:
        case nodes.Not():
            return is_plain_test(node.node)
        case nodes.And() | nodes.Or():
            return is_plain_test(node.left) and is_plain_test(node.right)
        case nodes.Compare(ops=[nodes.Operand(op="eq" | "ne", expr=nodes.Const())]):
            return is_name(node.expr)
    return is_name(node)


def is_plain(node):
    match node:
        case nodes.Template():
            return all(map(is_plain, node.body))
        case nodes.Output():
            return all(map(is_plain, node.nodes))
        case nodes.If():
            branches = [*node.body, *node.elif_, *node.else_]
            return is_plain_test(node.test) and all(map(is_plain, branches))
        case nodes.For(test=None, else_=[], recursive=False):
            return is_name(node.iter) and all(map(is_plain, node.body))
        case nodes.Filter(name="capital", args=[], kwargs=[]):
            return is_name(node.node)
        case nodes.TemplateData() | nodes.Include(template=nodes.Const()):
            return True
    return is_name(node)


def faults(source):
    for node in environment(CHAPTERS).parse(source).body:
        if not is_plain(node):
            yield f"logic, in what starts at line {node.lineno}"
    last, after_tag, in_caption = "", False, False
    source = re.sub(r"(?s)<!--.*?-->\n?|\]\{\.pointer\}", "", source)
    for line in map(str.strip, source.splitlines()):
        if TAG.fullmatch(line):
            # A caption needs no full stop.
            if not (in_caption or ENDS_A_SENTENCE.search(last) or STANDS_ALONE.match(last)):
                yield f"splice, after: {last}"
            last, after_tag = "", True
            continue
        if "{%" in line:
            yield f"tag, not alone or not plain: {line}"
        if after_tag and re.match(r"[a-z,;.]", line):
            yield f"splice, before: {line}"
        if line.startswith(":::"):
            in_caption = line.startswith(("::: {#fig-", "::: {#tbl-"))
        last, after_tag = line, False


@pytest.mark.parametrize("name", FILES)
def test_a_passage_has_no_logic_and_splices_no_sentence(name):
    assert list(faults(FILES[name])) == []


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ("{% set n = 1 %}", "logic"),
        ("{% macro say() %}\n{% endmacro %}", "logic"),
        ("{% include name %}", "logic"),
        ('{{ "is" if one else "are" }}', "logic"),
        ("{{ name ~ ending }}", "logic"),
        ("{{ rows | length }}", "logic"),
        ("{{ rows | first | capital }}", "logic"),
        ("{{ rows[0].name }}", "logic"),
        ("{{ count + 1 }}", "logic"),
        ("{{ table(rows) }}", "logic"),
        ("{% if share > 0.5 %}\n{% endif %}", "logic"),
        ("{% if one == other %}\n{% endif %}", "logic"),
        ("{% if a %}\n{% elif b is none %}\n{% endif %}", "logic"),
        ("{% if a %}\n{% else %}\n{{ b | sort }}.\n{% endif %}", "logic"),
        ("{% for row in rows if row.used %}\n{% endfor %}", "logic"),
        ("{% for row in rows %}\n{% if loop.last %}\n{% endif %}\n{% endfor %}", "logic"),
        ("{% if agreed %}It was agreed.\n{% endif %}", "tag"),
        ("{% if agreed %}\nIt was agreed.\n{%- endif %}", "tag"),
        ("The ranges\n{% if overlap %}\nOverlap.\n{% endif %}", "splice"),
        ("{% if agreed %}\nThe figure was agreed,\n{% endif %}", "splice"),
        ("::: {#fig-a}\nSizes\n{% if ranged %}\nwith ranges\n{% endif %}\n:::", "splice"),
    ],
)
def test_the_check_finds_what_a_passage_may_not_hold(source, fault):
    assert [found.partition(",")[0] for found in faults(source)] == [fault]


def test_every_passage_is_used():
    def text_of(paths):
        return "\n".join(path.read_text(encoding="utf-8") for path in paths)

    chapters = text_of([*CHAPTERS.glob("*.qmd"), *REPORT.glob("*.qmd")])
    used = {f"passages/{name}" for name in re.findall(r'doc\.write\("(.+)"\)', chapters)}
    used.update(re.findall(r'"((?:passages|methods)/[\w/-]+)"', text_of(PACKAGE.rglob("*.py"))))
    used.update(re.findall(r'\{% include "(.+)\.qmd" %\}', "\n".join(FILES.values())))
    for key, method in BY_ID.items():
        used.update(f"methods/{method.family}/{key}{end}" for end in ("", "-study", "-results"))
    assert FILES
    assert set(FILES) - used == set()
