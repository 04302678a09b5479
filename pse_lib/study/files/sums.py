"""Which lines of a table are sums of others, and how unlikely it is that they are so by chance.

Evidence is counted in powers of ten: 3 means that chance would do this in one table of 1,000.
"""

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import accumulate, combinations
from statistics import fmean, median

SURE, LIKELY = 3.0, 2.0
_LEVELS = 5  # of totals over totals
_NEAR = 0.05  # how far a sum may be off, if it was rounded or not brought up to date
_SAMPLE = 40  # of a sum's parts, to see how round they are


class Mark(IntEnum):
    """What a line shows of being a total, apart from its numbers."""

    NONE = 0
    HINT = 1  # it lacks a name that the others have, or bears that of a group
    WORD = 2  # a word for total is in its name
    CALLED = 3  # its name says nothing else


_BONUS = {Mark.NONE: 0.0, Mark.HINT: 1.0, Mark.WORD: 1.5, Mark.CALLED: 2.0}


@dataclass(frozen=True, slots=True)
class Line:
    number: int  # a gap in these is an empty row, or a total that was taken out
    values: Sequence[float]  # 0 where blank
    labels: Sequence[str] = ()  # of the groups that it is in
    name: str = ""
    mark: Mark = Mark.NONE
    is_real: bool = False  # the study says that it is no total


@dataclass(frozen=True)
class Sum:
    line: Line
    parts: Sequence[Line]  # the first few
    count: int
    added: Sequence[float]
    is_exact: bool  # but for rounding
    evidence: float

    @property
    def is_sure(self) -> bool:
        if self.is_exact or self.line.mark == Mark.CALLED:
            return self.evidence >= SURE
        return self.line.mark == Mark.WORD and self.evidence >= SURE + 1


def find_sums(lines: Sequence[Line]) -> dict[int, Sum]:
    """Those that are sure or likely, by line number. Subtotals go first, to bare their totals."""
    sure: dict[int, Sum] = {}
    likely: dict[int, Sum] = {}
    for _ in range(_LEVELS):
        if len(lines) < 2:
            break
        table, before = _Table(lines), len(sure)
        found = [*table.in_runs(lines), *table.in_runs(lines[::-1]), *table.in_groups()]
        for one in sorted(found, key=lambda one: -one.evidence):
            if one.count == 1 and one.parts[0].number in sure:
                continue  # of two equal lines, one stays
            if one.is_sure:
                sure.setdefault(one.line.number, one)
            elif one.evidence >= LIKELY:
                likely.setdefault(one.line.number, one)
        if len(sure) == before:
            break
        lines = [line for line in lines if line.number not in sure]
    return likely | sure


class _Table:
    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        columns = list(zip(*(line.values for line in lines), strict=True))
        # The column that sums are looked up by: the fullest, and then the largest.
        self.order = sorted(
            range(len(columns)), key=lambda c: (columns[c].count(0), -sum(columns[c]))
        )
        self.sizes = [sorted(column) for column in columns]
        self.marks = Counter(line.mark for line in lines)
        self.twins = Counter(tuple(line.values) for line in lines)
        self.scatter = {
            (a, b): _scatter(columns[a], columns[b]) for a, b in combinations(self.order, 2)
        }

    def lead(self, line: Line) -> int | None:
        return None if line.is_real else next((c for c in self.order if line.values[c]), None)

    def compare(
        self, line: Line, parts: Sequence[Line], count: int, added: Sequence[float]
    ) -> Sum | None:
        """With the evidence of this one comparison, as if no other had been tried."""
        evidence, is_exact = 0.0, True
        compared: list[int] = []
        rounded_to = min(_unit(value) for value in line.values if value)
        for c in self.order:
            value, off = line.values[c], abs(line.values[c] - added[c])
            if not value:
                continue
            if off > _NEAR * value:
                if compared and value > added[c] and not any(p.values[c] for p in parts[:1]):
                    continue  # only some areas need each denominator
                return None
            step = math.gcd(round(value), *(round(part.values[c]) for part in parts)) or 1
            is_exact &= off <= max(rounded_to / 2, _unit(step) * math.sqrt(count) * 0.75)
            # A column that follows another closely says little more than that one did.
            shares = (2.5 * self.scatter[other, c] / math.sqrt(count) for other in compared)
            room = value * min(1, min(shares, default=1))
            evidence += math.log10(max(1, room / (step + 2 * off)))
            compared.append(c)
        evidence /= self.twins[tuple(line.values)]  # a pattern that repeats is one coincidence
        return Sum(line, parts, count, added, is_exact, evidence if count > 1 else 0)

    def in_runs(self, lines: Sequence[Line]) -> Iterator[Sum]:
        """Sums of the lines just before. Blocks that follow each other add up their evidence."""
        edges = {0, len(lines)} | {
            i
            for i in range(1, len(lines))
            if abs(lines[i].number - lines[i - 1].number) > 1 or lines[i - 1].mark >= Mark.WORD
        }
        blocks = dict(self._blocks(lines))
        chained: dict[int, float] = {}  # by where a block ends
        for end, (start, one) in blocks.items():
            entry = -math.log10(len(edges) if start in edges else len(lines))
            own = one.evidence + _BONUS[one.line.mark] if one.count > 1 else 0
            chained[end] = chained.get(start, entry) + own
            if start in edges and _named_as_sum(one):
                yield _with(one, SURE + one.evidence)
            elif one.count > 1:
                # Any start would have done, but few lines are as large or bear such a mark.
                c = self.lead(one.line) or 0
                larger = len(lines) - bisect_left(self.sizes[c], one.line.values[c] / 2)
                tries = min(larger, self.marks[one.line.mark]) * one.count * 2
                yield _with(one, own - math.log10(tries))
        taken: set[int] = set()
        for last in sorted(chained, key=lambda end: -chained[end] - 2 * (end in edges)):
            chain, at = [], last
            while at in blocks and at not in taken:
                taken.add(at)
                at, one = blocks[at]
                chain.append(one)
            if at in taken or sum(one.count > 1 for one in chain) < 2:
                continue  # it branches off a better chain, or is none
            taken.add(at)
            # Chance can add a weak link to an end that is not at an edge.
            loose = [one for one, i in ((chain[0], last), (chain[-1], at)) if i not in edges]
            for one in chain:
                is_weak = any(one is end for end in loose) and one.evidence < LIKELY
                is_weak &= one.line.mark == Mark.NONE
                yield _with(one, min(chained[last], LIKELY) if is_weak else chained[last])

    def _blocks(self, lines: Sequence[Line]) -> Iterator[tuple[int, tuple[int, Sum]]]:
        """By the position after each sum: where its parts start."""
        columns = zip(*(line.values for line in lines), strict=True)
        running = [[0.0, *accumulate(column)] for column in columns]
        for i, line in enumerate(lines):
            if (c := self.lead(line)) is None:
                continue
            sums, value = running[c], line.values[c]
            wanted = sums[i] - value
            start = bisect_left(sums, wanted, 0, i)
            if start and (start == i or wanted - sums[start - 1] < sums[start] - wanted):
                start = bisect_left(sums, sums[start - 1], 0, i)
            if abs(sums[start] - wanted) <= _NEAR * value:
                added = [column[i] - column[start] for column in running]
                parts = lines[start : min(i, start + _SAMPLE)]
                one = self.compare(line, parts, i - start, added)
                if one and (one.is_exact or line.mark >= Mark.WORD):
                    yield i + 1, (start, one)

    def in_groups(self) -> Iterator[Sum]:
        """Sums of the whole table, or of the lines that share labels, wherever they stand."""
        labels = zip(*(line.labels for line in self.lines), strict=True)
        varied = [c for c, column in enumerate(labels) if len(set(column)) > 1]
        groupings = [by for size in range(4) for by in combinations(varied[:4], size)]
        for by in [*groupings, *((c,) for c in varied[4:])]:
            groups: dict[tuple[str, ...], list[Line]] = defaultdict(list)
            for line in self.lines:
                groups[tuple([line.labels[c] for c in by])].append(line)
            found = [one for group in groups.values() if (one := self._within(group))]
            tried = sum(len(group) > 2 for group in groups.values())
            yield from _together(found, tried, len(groupings))
            for group in groups.values() if len(by) < 2 else ():
                for one in self._summary(group):
                    yield _with(one, one.evidence - math.log10(len(groups) * (1 + 3 * len(by))))
            if by:
                found = list(self._outside(groups))
                tried = sum(len(group) > 1 and all(key) for key, group in groups.items())
                yield from _together(found, tried, len(groupings))

    def _within(self, group: Sequence[Line]) -> Sum | None:
        if len(group) < 2:
            return None
        line = max(group, key=lambda line: (max(line.values), line.mark))
        added = [total - own for total, own in zip(_added(group), line.values, strict=True)]
        parts = [part for part in group[:_SAMPLE] if part is not line]
        if self.lead(line) is None or not (one := self.compare(line, parts, len(group) - 1, added)):
            return None
        if _named_as_sum(one):
            return _with(one, math.inf)
        # Seldom is a line as large as many others, and also the first or last of them.
        at_an_end = line is group[0] or line is group[-1]
        rarity = one.count if at_an_end else max(1, one.count / 4)
        return _with(one, one.evidence + _BONUS[line.mark] + math.log10(rarity))

    def _summary(self, group: Sequence[Line]) -> Iterator[Sum]:
        """Subtotals that nothing ties to their parts: together, they equal all the other lines."""
        if len(group) < 6:
            return
        c, whole = self.order[0], _added(group)
        by_size = sorted(group, key=lambda line: -line.values[c])
        by_mark = sorted(by_size, key=lambda line: line.mark < Mark.WORD)
        for lines in (by_size, by_mark, group, group[::-1]):
            most = lines[: len(lines) // 3]  # each has two parts or more
            running = list(accumulate(line.values[c] for line in most))
            for times in (1, 2):  # there may be a grand total too, or a second set of subtotals
                wanted = whole[c] * times / (times + 1)
                size = bisect_left(running, wanted * (1 - _NEAR / 10)) + 1
                block = lines[:size]
                if times < size <= len(running) and not any(line.is_real for line in block):
                    yield from self._as_subtotals(block, group, whole, times)

    def _as_subtotals(
        self, block: Sequence[Line], group: Sequence[Line], whole: Sequence[float], times: int
    ) -> Iterator[Sum]:
        c, own = self.order[0], _added(block)
        least = min(block, key=lambda line: line.values[c])
        # What the smallest would have to be, so that the evidence is on the scale of one line.
        needed = [times * (w - o) - o + v for w, o, v in zip(whole, own, least.values, strict=True)]
        numbers = {line.number for line in block}
        parts = [line for line in group if line.number not in numbers]
        one = self.compare(least, parts[:_SAMPLE], len(parts), needed) if least.values[c] else None
        largest = max(part.values[c] for part in parts)
        if not (one and one.is_exact and 0 < largest < max(line.values[c] for line in block)):
            return
        evidence = one.evidence - math.log10(8) + 2 * _BONUS[min(line.mark for line in block)]
        # Subtotals dwarf their parts, and where both are in order, each ends where a part does.
        evidence += math.log10(max(1, least.values[c] / largest))
        ends = set(accumulate(part.values[c] for part in parts))
        in_order = [line.values[c] for line in group if line.number in numbers]
        if ends.issuperset(accumulate(in_order)):
            step = math.gcd(*(round(line.values[c]) for line in group)) or 1
            evidence += (len(block) - 1) * math.log10(max(1, max(ends) / len(parts) / step))
        evidence /= self.twins[tuple(least.values)]
        for line in block:
            yield replace(one, line=line, added=line.values, evidence=evidence)

    def _outside(self, groups: dict[tuple[str, ...], list[Line]]) -> Iterator[Sum]:
        """A total may lack its group's label, or have one of its own."""
        whole = {key: group for key, group in groups.items() if all(key) and len(group) > 1}
        strays = [line for key, group in groups.items() if key not in whole for line in group]
        if not (whole and strays):
            return
        c, marks = self.order[0], Counter(line.mark for line in strays)
        sums = sorted(((_added(whole[key]), key) for key in whole), key=lambda one: one[0][c])
        sizes = [added[c] for added, _ in sums]
        for line in (line for line in strays if self.lead(line) == c):
            at = bisect_left(sizes, line.values[c])
            for added, key in sums[max(at - 1, 0) : at + 3]:
                if not (one := self.compare(line, whole[key][:_SAMPLE], len(whole[key]), added)):
                    continue
                is_named = any(len(label) > 2 and label in line.name for label in key)
                if is_named and _named_as_sum(one):
                    yield _with(one, math.inf)
                else:
                    tries = 1 if is_named else marks[line.mark]
                    evidence = one.evidence + _BONUS[line.mark] + math.log10(one.count / tries)
                    yield _with(one, evidence)


def _together(found: Sequence[Sum], groups: int, groupings: int) -> Iterator[Sum]:
    """Where most groups have a total, they speak for each other."""
    exact = [one for one in found if one.is_exact and one.count > 1]
    shared = 0.0
    if 1 < len(exact) <= groups < 2 * len(exact):
        ways = math.lgamma(groups + 1) - math.lgamma(len(exact) + 1)
        ways -= math.lgamma(groups - len(exact) + 1)
        shared = sum(min(one.evidence, 2 * SURE) for one in exact) - ways / math.log(10)
    for one in found:
        evidence = one.evidence - math.log10(max(groups, 1))
        if one.is_exact and (one.count > 1 or one.line.mark > one.parts[0].mark):
            evidence = max(evidence, shared)
        yield _with(one, evidence - math.log10(groupings))


def _named_as_sum(one: Sum) -> bool:
    """One equal line, or a sum that is only near, is enough for nothing but a plain name."""
    is_plain = one.count > 1 and one.is_exact
    return one.line.mark >= (Mark.WORD if is_plain else Mark.CALLED)


def _with(one: Sum, evidence: float) -> Sum:
    return replace(one, evidence=evidence)


def _added(lines: Sequence[Line]) -> list[float]:
    return [sum(column) for column in zip(*(line.values for line in lines), strict=True)]


def _unit(value: float) -> int:
    """The power of ten that it may have been rounded to."""
    digits = str(round(value) or 1)
    return int(10 ** (len(digits) - len(digits.rstrip("0"))))


def _scatter(first: Sequence[float], second: Sequence[float]) -> float:
    """How far the ratio of two columns strays from its median, as a share of that."""
    ratios = [b / a for a, b in zip(first, second, strict=True) if a and b] or [1]
    usual = median(ratios)
    return fmean(min(abs(ratio / usual - 1), 0.5) for ratio in ratios)
