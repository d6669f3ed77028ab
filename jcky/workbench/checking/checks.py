from jcky.workbench.checking import check_grammar as check_grammar  # MOVED
