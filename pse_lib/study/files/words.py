"""The usual words of an answer, in English, French, Spanish, Portuguese and Russian."""

# ruff: noqa: RUF001

import re
import unicodedata
from functools import lru_cache

from pse_lib.names import fold
from pse_lib.study.files.numbers import plain_code


@lru_cache(maxsize=4096)  # a survey repeats a few answers many times
def bare(text: str) -> str:
    """Without accents, apostrophes or joining marks, so that `dont_know` is "Don’t know"."""
    letters = (c for c in unicodedata.normalize("NFD", fold(text)) if not unicodedata.combining(c))
    return " ".join(re.sub(r"[-_.]", " ", re.sub("['’`]", "", "".join(letters))).split())


def _any_of(*languages: str) -> re.Pattern[str]:
    return re.compile("|".join(languages))


# Each pattern is for a text that is `bare`, in which й has become и.
_YES = _any_of(
    "yes|y|true|checked|positive|pos|reactive",
    "oui|vrai|coche|positif|reactif",
    "si|sim|verdadero|verdadeiro|positiv[oa]|reac?tiv[oa]|reagente",
    "да|истина|положительн(ыи|ая|о)|კი",
)
_NO = _any_of(
    "no|n|false|unchecked|negative|neg|non ?reactive|not reactive",
    "non|faux|non coche|negatif|non reactif",
    "nao|falso|negativ[oa]|(no|nao) (reac?tiv[oa]|reagente)",
    "нет|ложь|отрицательн(ыи|ая|о)|არა",
)
_TESTED_FOR = re.compile("^(hiv|vih|вич|s[eo]ro) ?(?=pos|neg|пол|отр)")
_NO_ANSWER = _any_of(
    "[–—?]|n ?/? ?a|nan|null|missing|unknown|dk|not sure|unsure|no (answer|response)"
    "|(do|does|did|can) ?no?t (know|remember|recall|answer)|cant (remember|recall)"
    "|(refused?|refusal|declined?)( to (answer|say|respond))?|(prefers?|rather) not( to)? "
    "(say|answer)|not (tested|done|applicable|asked|answered|stated|known)|indeterminate"
    "|inconclusive",
    "nsp|(je )?ne sai[st] pas|(pas de|sans|non|aucune) reponse|refus(e)?( de repondre)?|inconnue?"
    "|(ne (veut|souhaite) pas|prefere ne pas) repondre|ne se (souvient|rappelle) p(a|lu)s"
    "|manquante?|sans objet|indeterminee?|non (testee?|fait|applicable|renseignee?)|pas sure?",
    "ns ?/ ?n[rc]|no (se|sabe|responde|respondio|contesta|recuerda|aplica|realizad[oa])"
    "|sin (respuesta|datos?)|desconocid[oa]|indeterminad[oa]|no (esta|estoy) segur[oa]"
    "|(se niega|se nego) a (responder|contestar)|prefier[eo] no (responder|contestar|decir(lo)?)"
    "|rehusa|rehuso",
    "nao (sei|sabe|responde|respondeu|(se )?lembra|se aplica|testad[oa]|realizad[oa]|informad[oa])"
    "|sem (resposta|informacao)|desconhecid[oa]|ignorad[oa]|inconclusiv[oa]"
    "|recus(a|ou)( se)?( a)?( responder)?|(prefere|prefiro) nao (responder|dizer)"
    "|nao (quis|quer) responder",
    "н ?/ ?д|не (знаю|знает|помню|помнит|применимо|тестировал(ся|ась)|ответила?|уверена?)"
    "|нет (ответа|данных)|без ответа|затрудня(юсь|ется)( ответить)?|неизвестно"
    "|отказ( от ответа)?|отказал(ся|ась)( отвечать| ответить| от ответа)?"
    "|неопределенн(ыи|о)|сомнительныи",
)
_NUMBERS = (
    "zero none nobody aucun aucune cero ninguno ninguna nadie nenhum nenhuma ninguem ноль никто "
    "никого",
    "one once first un une premier uno una primera um uma primeira один одна одного первыи",
    "two twice second deux deuxieme dos segunda dois duas два две двое второи",
    "three third trois troisieme tres tercera terceira три трое третии",
    "four quatre cuatro quatro четыре",
    "five cinq cinco пять",
    "six seis шесть",
    "seven sept siete sete семь",
    "eight huit ocho oito восемь",
    "nine neuf nueve nove девять",
    "ten dix diez dez десять",
)
_NUMBER_OF = {word: number for number, words in enumerate(_NUMBERS) for word in words.split()}
_NOT_ONE = re.compile(r"\b(no one|not one|ни одного)\b|^personne$")
_RANGE = re.compile(r"\d ?([-–—]|to|à|a|до|or|ou|o|или) ?\d")
_UNDER = re.compile(r"[<≤]|\b(less|fewer|under|up to|moins|menos|hasta|ate|менее|меньше)\b")
_OR_MORE = re.compile(r"\d ?\+|[>≥]|\b(more|over|plus|mas|mais|более|больше)\b")


def _unnumbered(text: str) -> str:
    """Stata can put each value before its label, as in "1. None"."""
    return re.sub(r"^-?\d+ ?[-.=:)] ?(?=[^\W\d])", "", text)


@lru_cache(maxsize=4096)
def said(text: str) -> float | None:
    """1 for a word that means yes or positive, and 0 for no or negative."""
    words = _TESTED_FOR.sub("", bare(_unnumbered(text)))
    return 1.0 if _YES.fullmatch(words) else 0.0 if _NO.fullmatch(words) else None


def ticked(text: str) -> float | None:
    """As `said`, and also for the codes 1 and 0."""
    return {"1": 1.0, "0": 0.0}.get(plain_code(text), said(text))


def opens_with(label: str) -> float | None:
    """As `said`, for a label that goes on, such as "Yes, at least once"."""
    return said(re.split(r" ?[,;:(–—]| - ", _unnumbered(label))[0])


@lru_cache(maxsize=4096)
def is_no_answer(text: str) -> bool:
    """Also where one label joins several, as in "Don’t know / Refused"."""
    words = bare(re.sub(r"^-?\d+ (?=[^\W\d])| ?[(\[]-?\d+[)\]]$", "", _unnumbered(text)))
    if not words or _NO_ANSWER.fullmatch(words):
        return True
    return all(map(_NO_ANSWER.fullmatch, re.split(r" ?[/,] ?| (?:or|ou|o|или) ", words)))


def numbers_in(label: str) -> list[float]:
    """Those that it gives in digits or, without any, in words. A band gives none."""
    text = _unnumbered(label)
    words = re.findall(r"\w+", _NOT_ONE.sub("none", bare(text)))
    spelt = {_NUMBER_OF[word] for word in words if word in _NUMBER_OF}
    has_code = len(words) == 2 and spelt and re.search(r"[(\[]\d+[)\]]", text)  # as in "None (1)"
    digits = [] if has_code else re.findall(r"\d+", text)
    numbers = list(map(float, digits or spelt))
    is_band = (
        _RANGE.search(fold(text)) or _UNDER.search(bare(text)) or len(numbers) > len(digits) + 1
    )
    # "30 or more" is a top code, which holds few people. "2 or more" is a band.
    is_open = _OR_MORE.search(bare(text)) and max(numbers, default=0) < 10
    return [] if is_open or is_band else numbers
