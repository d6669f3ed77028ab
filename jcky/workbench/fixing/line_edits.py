from jcky.workbench.fixing.fixes import line_edit as line_edit  # MOVED
