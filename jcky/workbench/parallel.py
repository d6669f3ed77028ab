from jcky.processes import ordered_map as ordered_map  # MOVED
