from jcky.segment.simple import LexiconSegmenter as LexiconSegmenter  # MOVED
