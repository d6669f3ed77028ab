from jcky.segment.simple import CharSegmenter as CharSegmenter  # MOVED
