from jcky.segment.simple import ScriptSegmenter as ScriptSegmenter  # MOVED
