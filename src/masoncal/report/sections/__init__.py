"""One module for each kind of result. Its `build` fills a page from the stored tables."""
