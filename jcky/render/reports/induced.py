from jcky.workbench.inducing.induction import induced_lines as induced_lines  # MOVED
