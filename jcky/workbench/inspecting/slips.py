from jcky.grammar.lint.typos import closest as closest  # MOVED
