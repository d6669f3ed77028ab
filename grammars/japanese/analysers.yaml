# Words that other analysers keep in one token and UniDic cuts in several.
format: 1
