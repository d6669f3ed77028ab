"""`jcky eval` and `jcky train`: measuring on a corpus, and learning from one."""
