from jcky.render.pictures.svg import draw_in_notebook  # MOVED

draw = draw_in_notebook  # MOVED
