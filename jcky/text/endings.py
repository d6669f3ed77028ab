"""Where a Japanese sentence can end: after a finished predicate, and never before a particle.

This goes by spelling, since running text is cut before an analyser sees it. Predicates end in few
ways, so that is enough, though a noun that ends as a verb does, such as お祝い, is taken for one.
"""

import re

from jcky.text.characters import is_hiragana

_CONTEXT = 20  # characters to look at
_DRAWN_OUT = "ー〜～~ぁぃぅぇぉっッ"  # 行くよー, やったっ
_KANJI = "々\u3400-\u9fff"

# No noun can follow these forms, so they always end the sentence.
_POLITE = "[でま]す|[でま]した|ません|[でま]しょう?|(?:くだ|下|な)さい|ませ"
_GREETING = "こんにち[はわ]|こんばん[はわ]|ありがとう?|おはよう?|おやすみ|よろしく|ごめん"
# Verbs end in u, adjectives in い, and the past and the copula in た or だ.
_PLAIN = "[うくぐすつぬぶむるいただ]"
_FINAL_PARTICLE = (
    f"[よね]|なあ|ねえ|かな|かも|かしら|じゃん|っけ|(?:{_PLAIN}|ません)(?:の|[かなわぞぜさ]|もん)+"
)
_FINAL = f"(?:{_POLITE}|{_GREETING}|{_FINAL_PARTICLE})$"
# Adverbs and particles that end as a plain predicate does.
_NO_PREDICATE = (
    f"(?:[しなよ]く|すごく|すぐ|ま[ただ]|ただ|ずつ|いつ|つつ|[くぐ]らい|(?<![{_KANJI}])[もど]う"
    "|という|いわゆる|あなた)$"
)

# A particle's kana may also start a word, as in がんばる, のんびり and できる.
_PARTICLE = (
    "を|が(?![んっらちまや、])|の(?![んどちりぼむみぞろびせっ]|こ[らりるれっさしす])"
    "|で(?![もはきかすしたてるんっ、])"
    "|(?:[にへ][はも]?|[はもや]|から|まで|より|など)の?(?=[^\\Wぁ-んー]|[「『])"
)
# These follow a noun. After a predicate they would start the next sentence.
_AFTER_NOUN = (
    "[がで]、|で[すし]|だ(?:った|ろう|[よねと]|\\W|$)|は(?![いじやっー〜？?])|に(?![ゃこぎんお])"
    "|も(?![うちっしのー〜])"
)
_AFTER_NAME = "で[もは]"
# These join a clause to the next one, finish its predicate, or quote it.
_AFTER_CLAUSE = (
    "[がしと]、|けど|けれど|から(?!だ)|なら(?![んびべ])|です(?!から|が|けど)|でした(?!ら)|でしょ"
    "|んで|んだ|[かよねな]{1,2}(?!\\w|、)"
)
_QUOTING = (
    "っ[てと]|と(?!ても|っても|ころ|にかく|りあえず|き[どに]|もかく|もだち|なり|くに|うとう)"
    "|[、,，]"
)
_NAME_WITH_STOP = (
    f"([ァ-ー]{{1,30}}|[A-Za-zＡ-Ｚａ-ｚ]{{1,30}}|[{_KANJI}]{{1,8}})([!?！？。]{{1,3}})"
)


def ends_in_predicate(text: str) -> bool:
    """Tell whether the text ends in a predicate that needs nothing after it: 行く, 雨でした."""
    last = _last_words(text)
    is_plain = re.search(f"{_PLAIN}$", last) and not re.search(_NO_PREDICATE, last)
    return bool(is_plain) or ends_for_certain(last)


def ends_for_certain(text: str) -> bool:
    """Tell whether the text ends in a predicate that cannot describe a noun: 行きます, 行くよ."""
    return bool(re.search(_FINAL, _last_words(text)))


def ends_in_particle(text: str) -> bool:
    """Tell whether the text ends in a noun and its particle, and so awaits more: 詳細は, 猫の."""
    noun_and_particle = (
        r"[^\sぁ-んー、。！？!?](?:[がをのはも]|[にへとで][はもの]?|から|まで|より)$"
    )
    return bool(re.search(noun_and_particle, text.rstrip()[-_CONTEXT:]))


def starts_with_particle(text: str, before: str) -> bool:
    """Tell whether the text starts with a particle or copula that belongs to what is before."""
    text = text[:_CONTEXT].lstrip()
    if re.match(_PARTICLE, text):
        return True
    if ends_in_predicate(before):
        return False
    is_name = re.search("[ァ-ーA-Za-zＡ-Ｚａ-ｚ]$", before)  # ラブライブ！でも, but 最高！でも
    return bool(re.match(_AFTER_NOUN, text) or (is_name and re.match(_AFTER_NAME, text)))


def starts_with_quoting(text: str) -> bool:
    """Tell whether the text starts with と, って or a comma, which carry a sentence past a ？."""
    return bool(re.match(_QUOTING, text))


def continues_clause(text: str, before: str) -> bool:
    """Tell whether the text starts with any word that leans on the clause before it."""
    is_joined = re.match(_AFTER_CLAUSE, text) or starts_with_quoting(text)
    return bool(is_joined) or starts_with_particle(text, before)


def is_inside_name(before: str, stops: str, after: str) -> bool:
    """Tell whether the stops between two texts end no sentence, as in ラブライブ！が好きだ."""
    if "。" not in stops and "｡" not in stops:
        return starts_with_particle(after, before)
    # Many sentences end in a noun and 。, so only what can start no sentence is believed.
    is_noun = before[-1:].isalnum() and not is_hiragana(before[-1])
    return is_noun and bool(re.match(_PARTICLE, after))


def names_with_stops(text: str) -> list[tuple[int, int]]:
    """Return the span of each name that ends in a stop and has a particle: Yahoo!で, 娘。の."""
    if not any(stop in text[:-1] for stop in "!?！？。"):
        return []
    return [
        found.span()
        for found in re.finditer(_NAME_WITH_STOP, text)
        if is_inside_name(found[1], found[2], text[found.end() : found.end() + _CONTEXT])
    ]


def _last_words(text: str) -> str:
    """Return the end of the text, without spaces and the marks that draw out its last sound."""
    return text[-_CONTEXT:].rstrip().rstrip(_DRAWN_OUT)
