"""The local page of `jcky serve`."""
