from jcky.grammar.lint.findings import Finding as Finding  # MOVED
