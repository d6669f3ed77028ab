from jcky.segment.simple import WhitespaceSegmenter as WhitespaceSegmenter  # MOVED
