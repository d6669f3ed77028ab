from jcky.render.terminal.text import token_lines as token_lines  # MOVED
