"""The feature templates of new models: which clues are looked at together.

`d.` is the dependent's chunk and `h.` the head's; `d<`, `d>`, `h<` and `h>` are the chunks before
and after them. Of the dependent's whole phrase, `f.` is the first chunk and `l.` the last but one;
`o.` is the chunk just outside it. The other names are fields of `Between`, `Join` and `Reach`. A
model file keeps its own templates, so changing these does not change stored models.
"""

_TEMPLATES = """
    # How far the dependent reaches, and what it passes over.
    d.ending distance | d.tail distance | d.ending d.kind distance | d.lemma d.particle distance
    d.ending d.pos distance | d.ending commas distance | d.ending commas | d.tail d.marks commas
    d.ending topics | d.ending d.kind predicates | d.ending same_particle h.kind
    d.ending h.kind same_kind | d.ending d.kind h.kind distance | d.ending h.kind predicates commas
    d.ending h.kind cases | d.ending h.particle topics | d.tail remaining
    d.ending remaining commas | d.ending h.kind later_kind | d.ending d.kind h.kind remaining
    d.lemma d.ending remaining | d.ending h.ending remaining | d.ending topics remaining
    d.lemma d.ending predicates | d.closing distance | d.closing d.type distance
    d.closing commas topics | d.closing predicates h.use | d.closing remaining
    d.closing h.type predicates commas | d.use d.type h.use h.type distance
    d.use d.marks h.use h.marks commas predicates | d.marker h.type cases
    d.use d.marks remaining h.use

    # Which words and endings go together.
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
    d.closing h.closing | d.closing h.type h.use | d.closing d.type h.type h.closing
    d.closing h.lemma | d.marker d.lemma h.use | d.closing h.closing distance
    d.word d.marker h.type | d.lemma d.marker h.first | d.marker d.first h.lemma
    d.lemma d.marker h.type h.use | d.lemma h.type | d.lemma d.marker | d.marker d.last h.type
    d.marker d.type h.last | d.use h.lemma | d.use d.type h.lemma h.marker | d.use h.last
    d.use h.word | d.use d.lemma h.use | d.use h.pos h.first_pos h.marker | d.use d.marks h.closing
    d.use d.marks h.closing commas

    # Members of a list are alike.
    d.ending d.kind alike | d.ending alike rival | d.ending alike distance | d.ending overlap h.kind
    d.ending rival h.ending | d.ending overlap distance

    # The neighbours of both.
    d.ending h.ending h>lemma | d.ending h.ending h>kind h>ending | d.ending h.kind h>pos
    d.particle h.lemma h>lemma | d.ending h.ending h>kind remaining | d.ending h.kind h<ending
    d.ending h.ending h<ending | d.particle h.lemma h<particle | d.ending h.kind h<lemma
    d.ending d>ending distance | d.ending d>lemma distance | d.ending d>pos d>ending distance
    d.ending d>ending h.ending | d.ending d<ending distance | d.ending d<ending h.ending
    d.lemma d.ending d<particle distance | d.ending d<ending h<ending
    d.lemma d.particle d<particle h.kind h.ending | d.closing h.use h>type h>closing
    d.closing h.closing h>lemma | d.closing d.type d>type d>closing distance
    d.marker h.lemma h.marker h>lemma | d.use h.lemma h>lemma | d.use h.type h.marker h>type

    # The head's role in the sentence.
    d.particle h.kind h.role | d.particle h.kind h.role subjects | d.ending h.kind h.role length
    d.particle d.pos h.kind h.role | d.particle h.kind h.role h>particle
    d.ending subjects remaining | d.particle h.kind h.role h>kind remaining
    d.particle h.kind h.role subjects h>particle | d.particle d.pos remaining
    d.role d.kind h.kind h.role distance | d.particle h.role cases | d.particle h.role distance
    d.kind d.role h.role d.marks h.marks

    # What the nouns name.
    d.particle d.category h.kind h.role | d.ending d.category h.category
    d.marker d.category h.lemma | d.marker d.category h.category | d.marker d.lemma h.category
    d.marker d.category h.category distance | d.closing d.category h.type h.use
    d.closing d.category remaining | d.closing d.category distance
    d.marker d.type h.category distance | d.marker d.category h.category h.marker
    d.marker h.category h>category h.marker | d.marker d.category h.use h>category
    d.marker d.category h.category d>category distance | d.particle d.category d>category distance
    d.marker h.category h>lemma | d.use h.category h.marker | label d.marker d.category h.category
    label d.marker d.category | label d.particle d.category remaining

    # What can act is the subject of a verb sooner than of an adjective, and company before と.
    d.marker d.animate h.kind h.use | d.marker d.animate h.kind h.use distance
    d.marker d.animate h.kind h.use subjects | d.marker d.animate h.kind h.use h>animate
    d.marker d.animate h.kind h.use h>marker | d.marker d.animate h.lemma
    d.marker d.animate h.use length | o.marker o.animate d.kind d.use
    o.marker o.animate d.kind d.use h.animate | o.marker o.animate d.kind d.use h.marker width
    d.marker d.animate h.animate h.kind | label d.marker d.animate h.animate
    d.marker d.animate d>animate d>kind distance | d.marker d.animate h.kind d>kind d>use
    d.marker d.animate remaining

    # What the case frames say of the two.
    takes | takes fits | takes d.closing | fits d.marker | takes distance | fits d.use distance
    takes h.use predicates | takes d.marker same_particle | label takes fits

    # Whether two nouns in a row are one compound.
    d.follower | d.lemma d.follower | d.pos d.follower_kind | d.category d.follower_kind style
    d.seam d.pos style | d.lemma d.follower_kind | d.category d.follower | d.lemma d.use style
    d.seam d>marker style | d.seam cases h.kind style | d.seam d.first_pos d<ending
    label d.use d.type style | label d.seam distance | d.follower d>marker h.kind style

    # Speech and polite writing have habits of their own.
    d.closing distance style | d.closing h.closing style | d.closing remaining style
    d.closing d.type h.use h.kind style | label d.closing style | d.marker d.animate h.closing style
    d.closing predicates h.use style | o.closing d.closing style | label d.closing holds style

    # The grammar's view of the two phrases.
    label head_label | label d.ending d.pos | label d.lemma d.particle | label d.ending distance
    label head_label d.ending h.kind | label head_label d.ending h.ending | label d.ending alike
    label d.ending h.lemma | label d.tail remaining | label d.ending d>pos | label d.ending rival
    label d.ending width distance | label d.ending balance | label d.ending parallel balance
    label d.ending outside | label d.ending outside distance | label d.ending outside h.ending
    label d.ending inside | label d.ending inside distance | label d.ending width h.ending
    label d.lemma d.particle width | label d.ending d.kind width remaining | label d.closing d.type
    label d.closing h.closing

    # The chunk outside has passed the dependent over, and may take the head instead.
    o.closing d.closing h.closing | o.closing d.closing h.use h.type
    o.closing d.type d.use h.type h.use | o.closing d.closing distance | o.marker d.lemma h.type
    o.marker d.type h.lemma | o.marker d.lemma d.marker | o.closing o.type d.type d.closing
    o.marker o.lemma d.closing | o.marker o.lemma d.use h.use | o.closing d.closing width
    o.closing d.closing remaining | o.marker o.category d.category h.category d.marker
    o.closing f.closing d.use | o.marker d.lemma h.lemma | o.closing o.type d.type h.type d.marker
    o.closing holds d.use | o.marker held_cases d.type

    # What the dependent already holds.
    label d.closing holds | d.closing holds h.use topics | label d.closing held_commas distance
    label d.closing held_predicates distance | d.closing holds held_commas remaining
    label d.marker held_cases h.category | d.closing f.lemma | d.closing f.closing h.closing
    d.closing holds cases h.use | d.closing f.type f.marker distance | l.closing d.closing h.closing
    l.closing d.closing distance | l.marker d.lemma d.marker h.use
    l.marker l.lemma d.marker distance | l.marker l.lemma d.marker h.lemma
    l.marker l.category d.marker h.category | l.marker d.type d.marker h.type
    l.marker d.closing h<marker h.closing | held_cases d.lemma d.use
    held_cases d.use d.type h.type | held_cases d.use d.type h.lemma
    l.marker l.lemma d.lemma h.category
"""

_LINES = (line for line in map(str.strip, _TEMPLATES.splitlines()) if line and line[0] != "#")
TEMPLATES = tuple(template for line in _LINES for template in line.split(" | "))
