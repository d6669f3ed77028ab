from jcky.grammar.lint.at_load import load_warnings as load_warnings  # MOVED
