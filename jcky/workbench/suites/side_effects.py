"""The old home of `with_side_effects`."""

from jcky.workbench.suites.running import with_side_effects as with_side_effects  # MOVED
