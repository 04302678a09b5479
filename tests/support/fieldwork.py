"""Fill in an XLSForm as a device would, and export it as KoBoToolbox and ODK Central do."""

import copy
import csv
import io
import re

from lxml import etree
from pyxform.xls2xform import convert
from support.studies import workbook

FUNCTIONS = {
    (None, "if"): lambda _, test, then, otherwise: then if test else otherwise,
    (None, "regex"): lambda _, nodes, pattern: bool(re.search(pattern, nodes[0].text)),
}


class Device:
    """It runs the XForm that pyxform compiles, with its skips, constraints and calculations."""

    def __init__(self, file):
        xform = convert(file).xform
        xform = re.sub(r' xmlns(:\w+)?="[^"]*"', "", xform)
        root = etree.fromstring(re.sub(r"\b(h|jr|odk|orx):", "", xform).encode())
        self.blank = root.find("head/model/instance/data")
        for node in self.blank.xpath("*[@template]"):
            self.blank.remove(node)
        self.binds = {bind.get("nodeset"): bind.attrib for bind in root.iter("bind")}
        self.counts = {repeat.get("nodeset"): repeat.get("count") for repeat in root.iter("repeat")}
        self.choices = {}
        for select in root.iter("select1", "select"):
            name = re.search(r"'(.*)'", select.find("itemset").get("nodeset"))[1]
            items = root.findall(f"head/model/instance[@id='{name}']/root/item")
            self.choices[select.get("ref")] = {
                item.findtext("name"): item.findtext("label") for item in items
            }
        self.labels = {node.get("ref"): node.findtext("label") for node in root.find("body").iter()}
        self.compiled = {}

    def fill(self, answers):
        """The record by each question's path, and its repeats' records."""
        data = copy.deepcopy(self.blank)
        data.remove(data.find("meta"))
        repeats = []
        record = self._ask(data, "/data", answers, repeats, asked=True)
        return record, repeats

    def _value(self, node, expression):
        if expression not in self.compiled:
            self.compiled[expression] = etree.XPath(expression, extensions=FUNCTIONS)
        return self.compiled[expression](node)

    def _ask(self, group, parent, answers, repeats, asked):
        record = {}
        for node in list(group):
            path = f"{parent}/{node.tag}"
            bind = self.binds.get(path, {})
            due = asked and self._value(node, f"boolean({bind.get('relevant', 'true()')})")
            if path in self.counts:
                times = int(self._value(node, f"string({self.counts[path]})")) if due else 0
                repeats += [
                    self._ask(node, path, answers[node.tag][i], [], True) for i in range(times)
                ]
            elif len(node):
                record |= self._ask(node, path, answers, repeats, due)
            else:
                node.text = record[path] = self._answer(node, path, bind, answers) if due else ""
        return record

    def _answer(self, node, path, bind, answers):
        if "calculate" in bind:
            return self._value(node, f"string({bind['calculate']})")
        node.text = str(answers.get(node.tag, ""))
        if node.text:
            assert node.text in self.choices.get(path, [node.text]), path
            assert self._value(node, f"boolean({bind.get('constraint', 'true()')})"), path
        assert node.text or bind.get("required") != "true()", path
        return node.text


def delimited(rows, delimiter):
    out = io.StringIO()
    table = csv.DictWriter(out, list(rows[0]), delimiter=delimiter)
    table.writeheader()
    table.writerows(rows)
    return out.getvalue().encode()


def odk_central(table, device, filled):
    """Groups joined by hyphens, and the repeat in a second file."""

    def named(record, depth):
        return {"-".join(path.split("/")[depth:]): value for path, value in record.items()}

    rows, repeated = [], []
    for n, (record, repeats) in enumerate(filled):
        key = f"uuid:{n:08}"
        own = {"meta-instanceID": key, "KEY": key, "SubmitterID": 7, "Status": "", "Edits": 0}
        rows.append({"SubmissionDate": "2026-06-30T10:00:00.000Z", **named(record, 2), **own})
        repeated += [
            named(one, 3) | {"PARENT_KEY": key, "KEY": f"{key}/contact[{i}]"}
            for i, one in enumerate(repeats, 1)
        ]
    files = {f"{table}.csv": delimited(rows, ",")}
    return files | ({"contacts.csv": delimited(repeated, ",")} if repeated else {})


def kobo(table, device, filled, labels=False, headings=lambda path: path.removeprefix("/data/")):
    """Groups joined by slashes. Semicolons or, since only that holds a repeat, a workbook."""

    def named(record):
        return {
            headings(path): (device.choices.get(path, {}).get(value, value) if labels else value)
            for path, value in record.items()
        }

    rows, repeated = [], []
    for n, (record, repeats) in enumerate(filled, 1):
        own = {"_id": 9000 + n, "_uuid": f"u{n}", "_submission_time": "2026-06-30T10:00:00"}
        rows.append(named(record) | own | {"_status": "submitted_via_web", "_index": n})
        parent = {"_parent_table_name": "Our survey", "_parent_index": n}
        repeated += [named(one) | parent | {"_submission__uuid": f"u{n}"} for one in repeats]
    if not repeated:
        return {f"{table}.csv": delimited(rows, ";")}
    sheets = {"Our survey": rows, "contact": repeated}
    cells = {name: [list(r[0]), *(list(x.values()) for x in r)] for name, r in sheets.items()}
    return {f"{table}.xlsx": workbook(cells)}


def kobo_labels(table, device, filled):
    return kobo(table, device, filled, labels=True)


def kobo_default(table, device, filled):
    """Labels as headings too. Several questions can share one, so spaces keep them apart here."""
    paths = list(device.binds)

    def heading(path):
        return (device.labels.get(path) or path.rpartition("/")[2]) + " " * paths.index(path)

    return kobo(table, device, filled, labels=True, headings=heading)
