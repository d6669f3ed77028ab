"""MeCab, its dictionaries, and tokens from their two layouts: UniDic's and IPADIC's."""
