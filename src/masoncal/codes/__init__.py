"""One module for each standard, and one function for each equation.

The equations follow third-party transcriptions, not the official texts. Input outside an equation's
range raises ValueError.
"""
