"""`jcky compare`: segmenters side by side."""
