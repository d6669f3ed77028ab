from jcky.workbench.tree_rules import rules_of_trees as rules_of_trees  # MOVED
