"""`jcky check`: mistakes that a grammar can have and still load."""
