"""Telling encodings apart by how odd the text would be in each.

General detectors need more than one short line, and answer even when they cannot know. Here only
the encodings of Japanese and of the Latin alphabet can win, and a close call stays open.
"""

import codecs
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from jcky.text.characters import UNDECODED

JAPANESE = ("cp932", "euc_jp")
LATIN = ("cp1252", "cp1250")
WINDOWS_ERRORS = "jcky.windows"  # the error handler that reads ① and 髙, and marks other bad bytes

_MARGIN = 2  # a decoding is ruled out if it is this much odder than the best
_IMPOSSIBLE = 8
_WINDOWS_ROWS = (13, 89, 90, 91, 92)  # empty in JIS X 0208
_LONG_RUN = 6  # characters; fewer may all be rare ones
# Shares of common characters. Japanese has about 0.9, and kanji picked at random 0.3.
_LEAST_SHARE = 0.55
_CONVINCING_SHARE = 0.75

# The characters that most text of each script is made of. For Japanese these are the thousand
# commonest kanji of Wikipedia and everyday sentences, and those of common names.
_KANJI = (
    "々一万三上下不与世丘両並中丸主久之乗九也乳予争事二互五井亜亡交京人今介仏仕他付代令以仮仰件任企"
    "伊休会伝伴似位低住佐体何作併使例供依価便係俗保信修俳倉個倍候借値停健側偶傘備催債働像僕億優元兄"
    "先光児党入全八公共兵具典兼内円再写冬冷処出分切刊列初判別利制券刻則前割創劇力功加助労効勉動務勝"
    "勢包化北区医十千午半協南単博占印危原去参又及友反収取受口古句可台史右号司各合吉同名向君否含吸告"
    "周味呼命和品員哲唐唯唱商問善喜営器四回因団囲図固国圏園土圧在地坂均坊型城域執基埼報場塁塚塩境増"
    "壊士声売変夏夕外多夜夢大天太夫央失奈奏契女好妹妻姉始姓委婚媒媛嫌子字存季学宅宇守安完宗官宙定宝"
    "実客宣室宮害家容宿密富寒寝察審対専射将尊導小少就尺尾局居屋展属層山岐岡岩岸島崎崩川州工左差市布"
    "帝師席帯帰常帽幅幕干平年幸幹庁広店府度座庫庭康廃延建弁式引弟張強弾当形彦影役彼待律後徒従得御復"
    "徳徴心必志忘忙応忠念思急性息恵患悪情惑想意愛感態慢慣憲懸成我戦戸戻所手打払扱承技投抗担拠拡括持"
    "指挙挟振授排採探接推描提換援携摩撃支改攻放政故敗教散敬数整文斉斎料断新方施旅族日旧早昇明易星映"
    "春昨昼時晩普景智暦曜曲更書替最月有服望朝期木未末本杉材村束条来東松林果枢柄柴査栃栄校株核根格案"
    "桜梨械森植検業極楽概構様標模権横樹橋機次欧欲歌止正武歩歯歳歴死殊残殖段母毎比氏民気水氷求江池決"
    "沖沢河油治沿法波注泳洋津活派流浜浦浩浮海消液深混清済渋減渡温測港湖湾満源準滅滋滑滞演漢潟火災炭"
    "点為無然煙照熊熱燃爵父片版物特犬状独狭率玉王現球理環生産用田由申男町画界留略番異畿疲疾病症痛療"
    "発登白百的皇益盛盟監盤目直相省県真着督知短石砂研破確礎示礼社祖神祥福私秋科秘称移程税種積究空突"
    "立章端競竹笑符第筆等答策算管節範築簡籍米精系紀約純紙級素細終組経結給統絵絶継続維綱総緒線締編緯"
    "練縁縄縮績織置美群義習老考者耳聖聞聴職肉育背胞能脂脈脱臓臣自至興舞航般船良色花芸若英茨茶草荷菅"
    "菊華落葉著蒸蔵薬藤藩虫融血衆行術街衛表被裁裂装裕補製複西要見規視覚親観角解触言計記訪設許訳診証"
    "評詞試話該誌認誕語誠説読誰課調談論諸講識譜警議護谷豊象財貧貨販貫責貴買貸費賀賃資賛賞質購赤走起"
    "超越足距路身車軌軍転軸軽較載輪輸轄辞農辺込迎近返述退送途通速造連週進遅遊運過道達違遠遣適選遺邦"
    "邪郎郡部郵都配酒酸釈重野量金鈴鉄銀銘銭録鍵鎌長門閉開間関閣闘阜阪防阿降限院除陰陸険陽隆隊階際障"
    "隣雄集雇雑離難雨雪電震青静非面革靴韓音響頂頃項順領頭頼題顔願類風飛食飲飾養館首香馬駅駆騒験驚骨"
    "高魚鮮鳥鹿黄黒齢"
)
_HANZI = (
    "的一是不了在人有我他她它这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年"
    "过发后作里用道行所然家种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心本前"
    "开但因只从想实日者意无力与长把机十民第公此已工使情明性知全三又关点正业外将两高间由问很最重并物"
    "手应向头文体政美相见被利什二等产或新己制身果加西月话合回特代内信表化老给世位次度门任常先海通教"
    "儿原东声提立及比员解水名真论处走义各入几口认条平系气题活更别打女变四总何电数安少报才结反受目太"
    "量再感建务做接必场件计管期市直资命山金指许统区保至形社便空决治展科司五基书非则听白却界达光放强"
    "即像难且权思完设式色路记南品住告类求据程北边张该交规万取格望觉术领共确传师观清今切院让识候带导"
    "运改收根造言联持组每车服快办议往元英证近失转准始存未单具字请吗呢吧谢您吃喜欢买习京昨汉语朋友"
)
_HANGUL = (
    "가각간감갑강같개거건것게겠결경계고공과관교구국그근글금기까나날남내너네년녕노누는늘능니다단당대"
    "더데도동되된될두드든들등디때또라람래러런렇레려력로록료르른를름리마만많말먹면명모목못무문물미바"
    "반받발밥방버번법변보복본부분비사산상새생서선설성세소속수스습시식신실아안않알야약어언없었업에여"
    "연열영예오와요용우운원위유으은을음의이인일입있자작잘장재저적전점정제조좋주중지진집치크타터트파"
    "표하학한할함합해했행현형화확회히"
)
_CYRILLIC = "абвгдежзийклмнопрстуфхцчшщыьэюя"

_PUNCTUATION = "\u3000、。，．・：；？！（）「」『』《》‘’“”…"
# The bytes of these are often valid Japanese too. They can cast doubt, but never win.
_RIVALS = {"gbk": _HANZI, "euc_kr": _HANGUL, "koi8_r": _CYRILLIC}

_KANA = re.compile("[ぁ-んァ-ヶ]")
_KANA_OR_MARK = re.compile("[ぁ-んァ-ヶー。、「」]")
_HALF_WIDTH = re.compile("[ｦ-ﾟ]")
_GLUED_KANJI = re.compile("[a-z][^\0-\u33ff]|[^\0-\u33ff][a-z]")  # don’t, read as CP932
_BAD_HALF_WIDTH = re.compile("(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｦ-ﾟ])[ｧ-ｰ]|(?<![ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ])[ｬ-ｮ]")
_WORD = re.compile(r"[^\W\d_ªºµ¹²³¼½¾]+")
# The letters of one language, and where they may stand. A word must fit one of these.
_LANGUAGES = [
    re.compile(f"(?:[a-z]|{letters})+")
    for letters in (
        "[âîşţ]|ă(?!o)",  # Romanian
        "[àâçéèêëîôùûüœ]|(?<=[aeou])ï",  # French
        "[áéíóúü]|ñ(?=[aeiouáéíóú])",  # Spanish
        "[áàâçéêíóôú]|[ãõ](?=[oe])|(?:irm|nh|ç|alem|dad|^[flr])ã(?=s?$)",  # Portuguese
        "[àèéìòù]$",  # Italian
        "[äöüßåé]",  # German, Swedish
        "[æøåé]",  # Danish, Norwegian
        "[áéíóúýæöð]|^þ",  # Icelandic
        "[áäčéíĺľňóôřšťúůýž]|(?<=[bdfmnptv])ě|ď(?!v)|(?<=.)ŕ",  # Czech, Slovak
        "[ąćęłóśźż]|ń(?![aeiouáéíóú])",  # Polish
        "[áéíóöőúüű]",  # Hungarian
        "[čćđšž]",  # Croatian
    )
]
_ODD_SIGN = re.compile(
    r"[^\0-\x7f\w‘’“”„–—…€£¥°©®™«»§•·×±¡¿\xa0\xad]|(?<!\d)[ªº]|[¹³¾]"
    r"|(?<=[^\W\d])[“”„€£¥°©®™«»§•×±¡¿µ²¼½](?=[^\W\d])"
    r"|(?<=[^\0-\x7f])[„€£¥°©§•·×±¡¿µ²¼½]|[€£¥°©®™§•·×±µ²¼½](?=[^\0-\x7f\xa0])"
    r"|(?<=[^\0-\x7f])[@\\^_`{|}~]"  # the second byte of a kanji
)


class _Decoding(NamedTuple):
    """What some bytes say in one codec, and how likely that is."""

    codec: str
    text: str
    score: int  # the lower, the likelier


def likely_codecs(lines: Sequence[bytes], among: Sequence[str] = JAPANESE + LATIN) -> list[str]:
    """Return the codecs in which the lines are plausible, and about as plausible as in any.

    The likeliest is first. Those of other scripts follow, if there is no kana to speak against
    them.
    """
    decodings = (_plausible_decoding(lines, codec) for codec in among if codec not in _RIVALS)
    ranked = sorted(filter(None, decodings), key=lambda decoding: decoding.score)
    close = [decoding for decoding in ranked if decoding.score < ranked[0].score + _MARGIN]
    found = [decoding.codec for decoding in close]
    if not found or found[0] in LATIN or _has_kana(close[0].text):
        return found
    if all(_looks_random(decoding.text) for decoding in close):
        return []
    return found + _rival_codecs(lines, close[0].text)


def fits(line: bytes, codec: str) -> bool:
    """Tell whether the line is plausible text in this codec, however it reads in others."""
    return _plausible_decoding([line], codec) is not None


def may_be_foreign(lines: Sequence[bytes]) -> bool:
    """Tell whether lines that read as EUC-JP may well be GBK or EUC-KR.

    They may if half of them have no kana. GBK has kana in the same bytes, so they also may if it
    gives them more common kanji.
    """
    data = b"\n".join(lines)
    japanese, chinese, korean = (read_as(data, codec) for codec in ("euc_jp", "gbk", "euc_kr"))
    if "\ufffd" in chinese and "\ufffd" in korean:
        return False
    without_kana = sum(not _KANA.search(line) for line in japanese.split("\n"))
    share_as_chinese = _common_share(_letters(chinese), _KANJI + _HANZI)
    share_as_japanese = _common_share(_letters(japanese), _KANJI)
    return without_kana * 2 >= len(lines) or share_as_chinese > share_as_japanese


def read_as(data: bytes, codec: str) -> str:
    """Decode the bytes, with Windows' added characters, and with U+FFFD for bad bytes."""
    return data.decode(codec, WINDOWS_ERRORS).replace(UNDECODED, "\ufffd")


def wide_codec(head: bytes) -> str | None:
    """Return the codec of bytes that are plausible UTF-16, though they have no byte-order mark."""
    found = []
    for codec in ("utf-16-le", "utf-16-be"):
        text = head.decode(codec, "replace")
        # The bytes of other encodings pair up into kanji, but not into kana or Latin letters.
        telling = sum(" " <= char < "ɐ" or "\u3000" <= char <= "ヿ" for char in text)
        odd = sum(char > "ɐ" and _rarity(char) == _IMPOSSIBLE for char in text)
        ends_line = head.endswith(b"\n\0") and codec == "utf-16-le"
        sound = odd * 4 <= len(text) and "\0" not in text
        if sound and len(head) % 2 == 0 and (telling * 4 > len(text) or ends_line):
            found.append((odd - telling, codec))
    return min(found)[1] if found else None


def _windows_character(error: UnicodeError) -> tuple[str, int]:
    """Handle a decoding error by reading the bytes as Windows does, or else marking them as bad.

    Windows fills rows of EUC-JP and ISO-2022-JP as it does in CP932. Python leaves them out.
    """
    assert isinstance(error, UnicodeDecodeError)
    pair = error.object[error.start : error.start + 2]
    is_jis = error.encoding.startswith("iso2022_jp") and error.end == error.start + 2
    if len(pair) == 2 and (is_jis or error.encoding == "euc_jp"):
        row, cell = (byte - (0x20 if is_jis else 0xA0) for byte in pair)
        if row in _WINDOWS_ROWS and 1 <= cell <= 94 and (char := _cp932_character(row, cell)):
            return char, error.start + 2
    return UNDECODED, error.end


codecs.register_error(WINDOWS_ERRORS, _windows_character)


def _cp932_character(row: int, cell: int) -> str | None:
    """Return the character that CP932 has at a row and cell of the JIS table, if any."""
    lead = (row + 1) // 2 + (0x80 if row <= 62 else 0xC0)
    # Two rows share a first byte. The second bytes of the odd row step over 0x7F.
    odd_row_start = 0x3F if cell < 64 else 0x40
    trail = cell + (odd_row_start if row % 2 else 0x9E)
    try:
        return bytes([lead, trail]).decode("cp932")
    except UnicodeDecodeError:
        return None


def _plausible_decoding(lines: Sequence[bytes], codec: str) -> _Decoding | None:
    """Decode and score the lines, or return None if that gives no plausible text.

    Up to half of the lines may be bad. Those fail alone later.
    """
    texts = [read_as(line, codec) for line in lines]
    oddness = sum(_oddness(line, codec) for line in texts)
    if oddness * 2 > len(_beyond_ascii("".join(texts))):
        whole = [line.removesuffix("\ufffd") if _has_kana(line) else line for line in texts]
        sound = [line for line in whole if "\ufffd" not in line]
        odd = sum(_oddness(line, codec) for line in sound)
        if len(sound) * 2 < len(texts) or odd * 2 > len(_beyond_ascii("".join(sound))):
            return None
    text = "\n".join(texts)
    return _Decoding(codec, text, oddness - _telling_characters(text, codec))


def _telling_characters(text: str, codec: str) -> int:
    """Count the characters that bytes of another encoding would not give by chance."""
    # In CP932 any byte may be half-width kana. In EUC-JP two may be a word of CP932, such as 実写.
    half_width = len(_HALF_WIDTH.findall(text)) - 1 if codec == "euc_jp" else 0
    return len(_KANA_OR_MARK.findall(text)) + max(half_width, 0)


def _has_kana(text: str) -> bool:
    """Tell whether the text has more kana than stray symbols of another script would give."""
    return len(_KANA.findall(text)) * 20 > len(_beyond_ascii(text))


def _looks_random(text: str) -> bool:
    """Tell whether a long text is mostly rare kanji, or half-width kana that no word could have."""
    kanji = [char for char in text if "一" <= char <= "鿿"]
    half_width = len(_HALF_WIDTH.findall(text))
    misspelt = len(_BAD_HALF_WIDTH.findall(text))
    return (len(kanji) >= _LONG_RUN and _common_share(kanji, _KANJI) < _LEAST_SHARE) or (
        half_width >= _LONG_RUN and misspelt >= 2 and misspelt * 10 > half_width
    )


def _rival_codecs(lines: Sequence[bytes], japanese: str) -> list[str]:
    """Return the codecs of other scripts in which the lines read as well as in Japanese."""
    # Half-width kana are all common, so only their spelling can speak for them.
    is_spelt_well = _HALF_WIDTH.search(japanese) and not _BAD_HALF_WIDTH.search(japanese)
    own = 1 if is_spelt_well else _common_share(_letters(japanese), _KANJI)
    needed = min(max(own, _LEAST_SHARE), _CONVINCING_SHARE)
    data = b"\n".join(lines)
    return [codec for codec in _RIVALS if _common_share_in(data, codec) >= needed]


def _common_share_in(data: bytes, rival: str) -> float:
    """Return the share of the letters that are common ones, when read in a rival codec."""
    text = read_as(data, rival)
    if rival == "koi8_r":  # a capital starts a word; by chance it would stand anywhere
        text = re.sub(r"\b[А-Я](?=[а-я])", lambda capital: capital[0].lower(), text)
        # A letter is one byte, so it takes two to tell as much as a kanji does.
        return _common_share(_letters(text), _CYRILLIC) ** 2
    return _common_share(_letters(text), _RIVALS[rival])


def _letters(text: str) -> list[str]:
    """Return the characters that are neither ASCII nor punctuation."""
    return [char for char in _beyond_ascii(text) if char not in _PUNCTUATION]


def _beyond_ascii(text: str) -> list[str]:
    return [char for char in text if char > "\x7f"]


def _common_share(chars: Sequence[str], common: str) -> float:
    """Return the share of the characters that are among the common ones."""
    return sum(char in common for char in chars) / max(len(chars), 1)


def _oddness(line: str, codec: str) -> int:
    """Score how unlike real text a line is, once it has been decoded with this codec."""
    if codec in LATIN:
        words = (word for word in _WORD.findall(line) if not word.isascii())
        return 2 * (sum(map(_odd_letters, words)) + len(_ODD_SIGN.findall(line)))
    oddness = sum(_rarity(char) for char in line if char > "\x7f")
    oddness += 2 * len(_BAD_HALF_WIDTH.findall(line))
    if not _KANA_OR_MARK.search(line):
        oddness += 2 * len(_GLUED_KANJI.findall(line))
        half_width = sum("｡" <= char <= "ﾟ" for char in line)
        # Without kana, this is what the other encoding's kanji look like.
        if codec == "cp932" and (half_width < 2 or any("一" <= char <= "鿿" for char in line)):
            oddness += half_width
    return oddness


@lru_cache(maxsize=4096)
def _odd_letters(word: str) -> int:
    """Count a word's accented letters if no European language would spell it so, or return 0."""
    foreign = sum(char > "\x7f" for char in word)
    cased = word.islower() or word.istitle() or (word.isupper() and len(word) > 2 * foreign)
    mixed = foreign <= 2 * (len(word) - foreign) or word in ("à", "è", "é", "å")
    known = any(language.fullmatch(word.lower()) for language in _LANGUAGES)
    return 0 if cased and mixed and known else foreign


@lru_cache(maxsize=8192)
def _rarity(char: str) -> int:
    """Score how rare a character is in Japanese.

    It is 0 for kana, punctuation and the common kanji of JIS level 1, and 1 for the rest of JIS.
    """
    code = char.encode("cp932", "ignore") or char.encode("shift_jis", "ignore")
    if not code or char == "\x80" or "\ue000" <= char <= "\uf8ff":
        return _IMPOSSIBLE
    if len(code) == 1:
        return int(char in "､･｢｣")
    return 0 if code < b"\x83\x97" or b"\x88\x9f" <= code <= b"\x98\x72" else 1
