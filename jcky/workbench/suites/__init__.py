"""`jcky test`: suites of sentences, and what an edit did to them."""
