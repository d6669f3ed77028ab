"""Who does what: the nouns that fill the cases of each predicate, chosen by a learnt model."""
