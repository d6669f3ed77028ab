"""What jcky knows of Japanese, apart from its grammars: tags, kinds of words, and word lists.

`cky/` and `grammar/` do not import this package. They ask `segment/language.py`.
"""
