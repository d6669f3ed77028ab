"""Trees and charts in SVG, DOT and LaTeX."""
