"""The feature templates of new models: which clues are looked at together.

`d.` is the dependent's chunk and `h.` the head's; `d<`, `d>`, `h<` and `h>` are the chunks before
and after them. The other names are fields of `Between`, `Join` and `Reach`. A model file keeps
its own templates, so changing these does not change stored models.
"""

_TEMPLATES = """
    d.ending distance | d.tail distance | d.ending d.kind distance | d.lemma d.particle distance
    d.ending d.pos distance | d.ending commas distance | d.ending commas | d.tail d.marks commas
    d.ending topics | d.ending d.kind predicates | d.ending same_particle h.kind
    d.ending h.kind same_kind | d.ending d.kind h.kind distance | d.ending h.kind predicates commas
    d.ending h.kind cases | d.ending h.particle topics | d.tail remaining
    d.ending remaining commas | d.ending h.kind later_kind | d.ending d.kind h.kind remaining
    d.lemma d.ending remaining | d.ending h.ending remaining | d.ending topics remaining
    d.lemma d.ending predicates

    d.ending h.pos | d.ending h.lemma | d.ending h.ending | d.ending h.tail | d.tail h.tail
    d.tail h.lemma | d.tail d.marks h.kind h.ending | d.ending d.kind h.kind h.ending
    d.ending h.lemma h.particle | d.particle h.lemma h.voice | d.ending h.kind h.voice
    d.ending d.pos h.pos | d.particle d.pos h.lemma | d.lemma d.particle h.pos
    d.lemma d.particle h.lemma | d.lemma d.ending h.ending | d.lemma d.particle h.kind
    d.ending h.ending distance | d.ending h.pos distance | d.particle h.lemma distance
    d.ending h.ending commas | d.ending h.ending h.kind predicates | d.ending d.marks h.marks
    d.particle d.last h.last | d.particle h.last | d.particle d.last h.pos | d.particle h.first
    d.particle h.first_pos | d.particle d.first_pos h.first_pos | d.ending d.script h.script
    d.particle h.word | d.word d.particle distance | d.first d.particle distance
    d.ending d.pos h.kind h.ending | d.particle d.lemma h.last | d.particle d.pos h.last
    h.lemma distance | h.ending h.kind distance | d.lemma h.lemma | d.ending h.pos h.ending

    d.ending d.kind alike | d.ending alike rival | d.ending alike distance | d.ending overlap h.kind
    d.ending rival h.ending | d.ending overlap distance

    d.ending h.ending h>lemma | d.ending h.ending h>kind h>ending | d.ending h.kind h>pos
    d.particle h.lemma h>lemma | d.ending h.ending h>kind remaining | d.ending h.kind h<ending
    d.ending h.ending h<ending | d.particle h.lemma h<particle | d.ending h.kind h<lemma
    d.ending d>ending distance | d.ending d>lemma distance | d.ending d>pos d>ending distance
    d.ending d>ending h.ending | d.ending d<ending distance | d.ending d<ending h.ending
    d.lemma d.ending d<particle distance | d.ending d<ending h<ending
    d.lemma d.particle d<particle h.kind h.ending

    d.particle h.kind h.role | d.particle h.kind h.role subjects | d.ending h.kind h.role length
    d.particle d.pos h.kind h.role | d.particle h.kind h.role h>particle
    d.ending subjects remaining | d.particle h.kind h.role h>kind remaining
    d.particle h.kind h.role subjects h>particle | d.particle d.pos remaining
    d.role d.kind h.kind h.role distance | d.particle h.role cases | d.particle h.role distance
    d.kind d.role h.role d.marks h.marks

    d.particle d.sense h.sense distance | d.particle d.sense h.kind h.role
    d.ending d.sense h.sense | d.particle d.sense h.lemma | d.particle d.sense h.role h>sense
    d.particle d.sense d>sense distance

    label d.particle d.sense h.sense | label d.particle d.sense remaining | label head_label
    label d.ending d.pos | label d.lemma d.particle | label d.ending distance
    label head_label d.ending h.kind | label head_label d.ending h.ending | label d.ending alike
    label d.ending h.lemma | label d.tail remaining | label d.ending d>pos | label d.ending rival
    label d.ending width distance | label d.ending balance | label d.ending parallel balance
    label d.ending outside | label d.ending outside distance | label d.ending outside h.ending
    label d.ending inside | label d.ending inside distance | label d.ending width h.ending
    label d.lemma d.particle width | label d.ending d.kind width remaining
"""

TEMPLATES = tuple(
    template.strip() for line in _TEMPLATES.splitlines() for template in line.split("|") if line
)
