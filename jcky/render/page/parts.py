from jcky.render.page import html  # MOVED

verdict = html.verdict_element  # MOVED
tokens = html.token_list  # MOVED
parses = html.parses_panel  # MOVED
arcs = html.arcs_panel  # MOVED
chart = html.chart_panel  # MOVED
cards = html.report_cards  # MOVED
contrasted = html.contrasted_tree  # MOVED
