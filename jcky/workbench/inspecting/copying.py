from jcky.workbench.copying import copy_grammar as copy_grammar  # MOVED
