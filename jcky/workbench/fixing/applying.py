from jcky.workbench.fixing.fixes import FileChange as FileChange  # MOVED
from jcky.workbench.fixing.fixes import apply_fix as apply_fix  # MOVED
from jcky.workbench.fixing.fixes import extension_text as extension_text  # MOVED
from jcky.workbench.fixing.fixes import undo_fix as undo_fix  # MOVED
