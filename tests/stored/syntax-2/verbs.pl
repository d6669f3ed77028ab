% Two forms.
verb(past) --> [見た].
verb(present) --> [見る].
