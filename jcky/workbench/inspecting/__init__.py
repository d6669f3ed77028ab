"""`jcky rules`: what a grammar says of its categories, and how it uses them."""
