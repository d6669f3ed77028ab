from jcky.grammar.model import Draft as Draft  # MOVED
